# The test case of O'Connor (1991), as in `wind-box`, with the manual's 23 layers and their temperature.
title: Five days of wind over a stratified ocean basin
mesh:
  rectangle: { size: [1800000, 900000], depth: 2000, cells: [36, 72] }
time: { duration: 5d, step: 1440s }
layers:
  sigma: [0.00625, 0.0125, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1]
physics:
  coriolis: 7.292e-5 + 1.98e-11 * (y + 25000)
  friction: { drag: 0.0025 }
  viscosity: 50
  turbulence: { closure: mellor-yamada, background: { viscosity: 1e-4, diffusivity: 1e-4 } }
  density: unesco
  gravity: 9.807
  referenceDensity: 1024
initial:
  salinity: 35
  temperature: 10 + 10 * exp(min(z / 2000, -0.125))
weather:
  stress:
    x: "-0.1024 * cos(pi * (y + 25000) / 950000) * (0.75 - 0.25 * tanh((abs(y - 450000) - 400000) / 8000))"
output:
  variables: [density]
  fields: { every: 5d }
