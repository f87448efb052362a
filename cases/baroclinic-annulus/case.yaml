# He (2024), test 1, with a free surface. All forcing is 1e-5 of the paper's, so that advection, which the
# solution leaves out, is negligible. The radii and the bed's slip are not in the paper.
title: Daily heating and wind over a quarter annulus whose depth grows with the square of the radius
mesh:
  annulus: { radii: [40000, 100000], cells: [24, 32], open: [inner, outer] }
  bed: -6.25e-9 * (x^2 + y^2)
time: { duration: 4.25d, step: 150s, ramp: 12h }
layers: { sigma: 16 }
physics:
  friction: { linear: 1e-4 }
  advection: false
  turbulence: { viscosity: 1e-5 * bed^2, diffusivity: 1e-5 * bed^2 }
  density: { linear: { rho0: 1000, alpha: 1.69695e-4, beta: 0 } }
  heatCapacity: 4000
  bedTemperature: 4e-5 * cos(2 * pi * t / 86400)
initial: { temperature: 0 }
weather:
  heatFlux: 1000 * 4000 * 5e-9 * -bed * cos(2 * pi * t / 86400)
  stress:
    x: 1000 * 5e-16 * bed * x * cos(2 * pi * t / 86400)
    y: 1000 * 5e-16 * bed * y * cos(2 * pi * t / 86400)
boundaries:
  - at: inner
    level: &level 1e-17 * (x^2 + y^2) * (1.54174 * sin(2 * pi * t / 86400) - 1.79396 * cos(2 * pi * t / 86400))
  - { at: outer, level: *level }
output:
  fields: { every: 6h }
