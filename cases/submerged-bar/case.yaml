# The flume of Beji and Battjes (1993) and Luth and others (1994), with the gauges' records in src/test of basilisk.fr.
title: Waves steepen over a bar, and fall apart into harmonics behind it
mesh:
  rectangle: { origin: [-6, 0], size: [38, 0.04], cells: [1900, 1] }
  bed: -0.4 + max(0, min(0.3, (x - 6) / 20, (17 - x) / 10))
time: { duration: 40.4s, step: 0.0101s }
layers: { sigma: 3 }
physics:
  nonhydrostatic: true
  friction: none
  turbulence: { viscosity: 1e-6 }
waves:
  makers:
    - { at: [[-6, 0], [-6, 0.04]], width: 6, kind: stokes, height: 0.02, period: 2.02s }
  absorbers:
    - { at: [[32, 0], [32, 0.04]], width: 7 }
output:
  stations:
    every: 0.0202s
    at:
      gauge-4: [10.5, 0.02]
      gauge-5: [12.5, 0.02]
      gauge-6: [13.5, 0.02]
      gauge-7: [14.5, 0.02]
      gauge-8: [15.7, 0.02]
      gauge-9: [17.3, 0.02]
      gauge-10: [19, 0.02]
      gauge-11: [21, 0.02]
