# The mesh and boundary tide are those of adcirc/adcirc_shinnecock_inlet in github.com/adcirc/adcirc-testsuite, by the
# ADCIRC development group, with the mesh projected to metres. docs/verification.md lists the files.
title: The M2 tide in Shinnecock Inlet, New York (needs HALOCLINE_DATA)
mesh:
  file: ${HALOCLINE_DATA}/peers/shinnecock/mesh.14
  crs: local
time: { duration: 3d, step: 120s, ramp: 1d }
physics:
  coriolis: 9.5e-5
  friction: { drag: 0.0025 }
  viscosity: 5
  dryDepth: 0.05
boundaries:
  - at: 1
    level:
      tide: { file: "${HALOCLINE_DATA}/peers/shinnecock/tide.csv", phases: start }
output:
  stations:
    every: 6min
    at: { file: "${HALOCLINE_DATA}/peers/shinnecock/stations.csv" }
