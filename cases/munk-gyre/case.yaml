# One linear layer under the wind of Bermejo (1986). The cells are short across the western boundary current.
title: A wind-driven gyre with a viscous western boundary current
mesh:
  rectangle: { size: [1000000, 1000000], depth: 1000, cells: [160, 32] }
time: { duration: 200d, step: 3h, ramp: 100d, theta: 1 }
physics:
  coriolis: 3e-5 + 2e-11 * y
  friction: none
  viscosity: 330
  walls: no-slip
  advection: false
  referenceDensity: 1000
weather:
  stress: { x: -0.1 * cos(pi * y / 1000000) }
output:
  fields: { every: 10d }
