# The mesh and the reservoir are those of examples/telemac2d/malpasset in TELEMAC-MASCARET, by its consortium and EDF.
# The measurements are as published by Biscarini and others (2016).
title: The Malpasset dam break of 1959 (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/malpasset/geo_malpasset-small.slf", crs: local }
time: { duration: 4000 }
physics:
  friction: { strickler: 30 }
  # Fischer's transverse mixing for winding rivers, 0.6 u* h, with 0.9 m/s and 35 m in the gorge.
  viscosity: 20
initial:
  level: { file: "${HALOCLINE_DATA}/data/malpasset/geo_malpasset-small.slf", column: free surface }
output:
  fields: { every: 250 }
  maxima: { rise: 0.1 }
