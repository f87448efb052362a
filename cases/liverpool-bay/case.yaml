# Rippeth, Fisher and Simpson (2001), with the files of GOTM's test case (github.com/gotm-model/cases, liverpool_bay).
# It starts from the first measured profiles and, as that case does, is nudged towards the later ones.
title: Tidal straining in Liverpool Bay, 5 and 6 July 1999
mesh:
  column: { depth: 32 }
time: { start: 1999-07-05T16:31Z, duration: 22.75h, step: 60s }
layers: { sigma: 64 }
physics:
  coriolis: 1.4584e-4 * sin(53.473 * pi / 180)
  friction: { roughness: 0.0025 }
  light: III
initial:
  u: { file: "${HALOCLINE_DATA}/data/liverpool-bay/velprof.dat", column: 1 }
  v: { file: "${HALOCLINE_DATA}/data/liverpool-bay/velprof.dat", column: 2 }
  salinity: &salinity { file: "${HALOCLINE_DATA}/data/liverpool-bay/sprof.dat" }
  temperature: &temperature { file: "${HALOCLINE_DATA}/data/liverpool-bay/tprof.dat" }
weather:
  stress:
    x: { file: "${HALOCLINE_DATA}/data/liverpool-bay/momentumflux.dat", column: 1 }
    y: { file: "${HALOCLINE_DATA}/data/liverpool-bay/momentumflux.dat", column: 2 }
  heatFlux: { file: "${HALOCLINE_DATA}/data/liverpool-bay/heatflux.dat" }
  shortwave: { file: "${HALOCLINE_DATA}/data/liverpool-bay/swr.dat" }
  albedo: 0
ambient:
  level: { file: "${HALOCLINE_DATA}/data/liverpool-bay/zeta.dat" }
  current:
    u: { file: "${HALOCLINE_DATA}/data/liverpool-bay/pressure.dat", column: 2 }
    v: { file: "${HALOCLINE_DATA}/data/liverpool-bay/pressure.dat", column: 3 }
    height: 1.37
  gradients:
    salinity: { x: -8.314e-5, y: 1.767e-5 }
    temperature: { x: 1.125e-4, y: -2.39e-5 }
nudging:
  - { time: 3h, salinity: *salinity, temperature: *temperature }
output:
  stations: { every: 15min, at: { column: [0, 0] } }
  profiles: { every: 15min }
  variables: [dissipation]
  fields: none
