# The seamount of Hedstrom (1990), SPEM 3.0, without its tide: any current is an error of the pressure gradient.
# Nothing damps it, for there is no friction and no viscosity.
title: Stratified water at rest over a steep seamount
mesh:
  rectangle: { size: [320000, 320000], origin: [-160000, -160000], cells: [32, 32], skew: 0.3 }
  periodic: [x]
  bed: -5000 + 4500 * exp(-(x^2 + y^2) / 40000^2)
time: { duration: 5d, step: 675s }
layers: { sigma: 20 }
physics:
  coriolis: 1e-4
  friction: none
  turbulence: { viscosity: 0, diffusivity: 0 }
  density: { linear: { rho0: 1028.2, alpha: 1.3616e-4, beta: 0 } }
initial:
  temperature: 1.43 + 3.57 * exp(z / 1000)
output:
  fields: { every: 1d }
