# The mesh and boundary tide are those of adcirc/adcirc_shinnecock_inlet in github.com/adcirc/adcirc-testsuite, by the
# ADCIRC development group. The gauges' constituents are NOAA's, by way of the Neaps tide database.
title: A month of five constituents in Shinnecock Inlet, against NOAA's gauges (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/shinnecock/fort.14", crs: lonlat }
time: { start: 2024-03-01, duration: 29d, step: 180s, ramp: 1d }
physics:
  friction: { drag: 0.0025 }
  viscosity: 5
  dryDepth: 0.05
boundaries:
  - at: 1
    level: { tide: { file: "${HALOCLINE_DATA}/data/shinnecock/fort.15" } }
output:
  stations:
    every: 30min
    at: { file: "${HALOCLINE_DATA}/data/shinnecock/observed_constituents.csv" }
    move: { within: 1000, depth: 0.8 }
  fields: { every: 1d }
  harmonics: { constituents: [M2, S2, N2, K1, O1, M4] }
