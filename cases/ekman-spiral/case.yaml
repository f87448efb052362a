title: A steady wind over deep, rotating water of constant viscosity
mesh:
  column: { depth: 100 }
time: { duration: 12d, step: 600s, ramp: 7d }
layers: { sigma: 100 }
physics:
  coriolis: 1e-4
  friction: no-slip
  turbulence: { viscosity: 0.01 }
  referenceDensity: 1000
weather:
  stress: { x: 0.1 }
output:
  profiles: { every: 1d }
  fields: none
