# The friction velocity is 0.01 m/s, and N^2 starts at 1e-4 per square second.
title: Wind mixes its way down into stratified water
mesh:
  column: { depth: 50 }
time: { duration: 1d, step: 60s }
layers: { sigma: 100 }
physics:
  turbulence: k-epsilon
  density: { linear: { rho0: 1027, alpha: 2e-4, beta: 0 } }
initial:
  temperature: 20 + z * 1e-4 / (9.81 * 2e-4)
weather:
  stress: { x: 0.1027 }
output:
  variables: [viscosity, tke]
  fields: none
