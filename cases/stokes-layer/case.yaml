title: Water swings to and fro over a smooth bed
mesh:
  column: { depth: 0.02 }
time: { duration: 72s, step: 0.005s, ramp: 14.4s }
layers: { sigma: 60, stretch: { surface: 0, bed: 3, depth: 0 } }
physics:
  friction: no-slip
  turbulence: { viscosity: 1e-6 }
ambient:
  current: { u: 0.1 * cos(2 * pi * t / 7.2), height: 0.018 }
output:
  profiles: { every: 0.3s }
  fields: none
