# Ilicak and others (2012): salt water slides under fresh, 5 kg/m3 lighter, with next to no mixing of its own.
title: A lock exchange in a channel 64 km long and 20 m deep
mesh:
  rectangle: { size: [64000, 1000], depth: 20, cells: [128, 2] }
time: { duration: 17h, step: 60s }
layers: { sigma: 20 }
physics:
  friction: none
  viscosity: 100
  turbulence: { viscosity: 1e-4, diffusivity: 0 }
  density: { linear: { rho0: 1000, alpha: 0, beta: 1e-3 } }
initial:
  salinity: 2.5 - 2.5 * sign(x - 32000)
output:
  fields: { every: 1h }
