# The mesh and its attributes are those of adcirc/adcirc_irene_holland_new in github.com/adcirc/adcirc-testsuite, by the
# ADCIRC development group. The best track is the National Hurricane Center's.
title: Hurricane Irene over Pamlico Sound (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/pamlico-irene/fort.14", crs: lonlat }
time: { start: 2011-08-25, duration: 4d, step: 120s, ramp: 12h }
physics:
  friction: { manning: { file: "${HALOCLINE_DATA}/data/pamlico-irene/fort.13" } }
  viscosity: { file: "${HALOCLINE_DATA}/data/pamlico-irene/fort.13" }
  dryDepth: 0.1
weather:
  storm: { file: "${HALOCLINE_DATA}/data/storms/bal092011_irene.dat" }
  drag: garratt
output:
  maxima: true
