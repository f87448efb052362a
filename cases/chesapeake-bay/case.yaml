# The mesh is examples/Exp4_ChesBay/inputs/hgrid.ll of github.com/wenfanwu/schism-toolbox, by Wenfan Wu. The gauges'
# constituents are NOAA's, by way of the Neaps tide database. Rivers have about their long-term mean flow, and the first
# salinity is a sketch of the bay's.
title: Thirty days of tide, rivers and salt in Chesapeake Bay, in layers (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/meshes/schism/chesapeake_hgrid.ll", crs: lonlat }
time: { start: 2024-03-01, duration: 30d, step: 240s, ramp: 1d, theta: 0.55 }
layers: { sigma: 6 }
physics:
  friction: { roughness: 0.0001 }
  viscosity: smagorinsky
initial:
  salinity: >-
    y < 36.7 ? 33 : max(0, min(33, 30 - 40 * max(0, -76.25 - x) - 10.5 * max(0, y - 37) * min(1, max(0, -3 * (x + 75.3)))
    + 8 * max(0, x + 76)))
boundaries:
  - at: 1
    level:
      tide:
        file: "${HALOCLINE_DATA}/data/west-atlantic/observed_constituents.csv"
        gauges: [Ocean City (Fishing Pier), Cape Hatteras Fishing Pier, Atlantic Beach]
        only: [M2, S2, N2, K1, O1]
sources:
  - { at: [-76.08, 39.54], discharge: 1100, salinity: 0 } # Susquehanna
  - { at: [-77.25, 38.4], discharge: 330, salinity: 0 } # Potomac
  - { at: [-77.25, 37.31], discharge: 200, salinity: 0 } # James
output:
  stations:
    every: 30min
    at: { file: "${HALOCLINE_DATA}/data/gauges/chesapeake_constituents.csv" }
    move: { within: 3000, depth: 0.4 }
  fields: { every: 1d }
