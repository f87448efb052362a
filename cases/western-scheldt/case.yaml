# The mesh and its sea line are those of examples/dflowfm/02_dflowfm_parallel in github.com/Deltares/Delft3D, by Stichting
# Deltares. The gauges' constituents are those of TICON-4 (CC BY 4.0), by way of the Neaps tide database.
title: The tide in the Western Scheldt, from two gauges at its mouth (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/western-scheldt/westerscheldt_net.nc" }
time: { start: 2024-03-01, duration: 29d, step: 300s, ramp: 12h }
physics:
  # Calibrated on the four gauges: 0.023 leaves M2 15% too high at Prosperpolder.
  friction: { manning: 0.028 }
  viscosity: 1
  dryDepth: 0.05
boundaries:
  - at: { file: "${HALOCLINE_DATA}/data/western-scheldt/boundarysea.pli" }
    level:
      tide:
        file: "${HALOCLINE_DATA}/data/western-scheldt/observed_constituents.csv"
        gauges: [Cadzand, Westkapelle]
        only: [M2, S2, N2, K1, O1, M4, MS4, M6]
output:
  stations:
    every: 20min
    at: { file: "${HALOCLINE_DATA}/data/western-scheldt/observed_constituents.csv" }
    move: { within: 5000, depth: 4 }
  fields: { every: 1d }
