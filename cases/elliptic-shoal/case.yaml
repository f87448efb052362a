# The basin of Berkhoff, Booij and Radder (1982), with the sections in src/examples of basilisk.fr. The slope ends at a depth
# of 0.07 m, and the basin is cut to the part whose waves reach the sections.
title: An elliptic shoal focuses waves to twice their height
mesh:
  rectangle: { origin: [-11, -8], size: [25, 16], cells: [312, 110] }
  bed: >-
    min(-0.07, -0.45 + max(0, 5.82 + 0.9397 * x + 0.342 * y) / 50 + max(0, -0.3 + 0.5 * sqrt(max(0,
    1 - ((0.9397 * x + 0.342 * y) / 3.75)^2 - ((0.342 * x - 0.9397 * y) / 5)^2))))
time: { duration: 32s, step: 0.04s }
layers: { sigma: 2 }
physics:
  nonhydrostatic: { breaking: none }
  friction: none
  turbulence: { viscosity: 1e-6 }
waves:
  makers:
    - { at: [[-11, -8], [-11, 8]], width: 2.5, height: 0.0464, period: 1s }
  absorbers:
    - { at: [[14, -8], [14, 8]], width: 2.5 }
  window: 4s
output:
  fields: { every: 16s }
