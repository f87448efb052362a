# The mesh and boundary tide are those of adcirc/adcirc_katrina-2d in github.com/adcirc/adcirc-testsuite, by the ADCIRC
# development group. The gauges' constituents are NOAA's, by way of the Neaps tide database.
title: The tide of the western North Atlantic, with the tidal potential (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/west-atlantic/fort.14", crs: lonlat }
time: { start: 2024-03-01, duration: 34d, step: 600s, ramp: 3d, theta: 0.52 }
physics:
  friction: { drag: 0.0025 }
  tidalPotential: true
  dryDepth: 0.1
boundaries:
  - at: 1
    level: { tide: { file: "${HALOCLINE_DATA}/data/west-atlantic/fort.15" } }
output:
  stations:
    every: 1h
    at: { file: "${HALOCLINE_DATA}/data/west-atlantic/observed_constituents.csv" }
    move: { within: 20000 }
  fields: { every: 1d }
