# The central regime of Hansen and Rattray (1965). The sea lies towards +x.
title: River flow and a salinity gradient drive an exchange flow
mesh:
  column: { depth: 10 }
time: { duration: 1d, step: 120s }
layers: { sigma: 20 }
physics:
  friction: no-slip
  turbulence: { viscosity: 0.005, diffusivity: 0.002 }
  density: { linear: { rho0: 1000, alpha: 0, beta: 7.6e-4 } }
initial: { salinity: 15 }
ambient:
  current: { u: 0.005 }
  gradients:
    salinity: { x: 4e-4 }
output:
  fields: none
