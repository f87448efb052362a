# Lynch and Gray (1978), with a tide small enough for their linear solution.
title: A tide in a quarter annulus whose depth grows with the square of the radius
mesh:
  annulus: { radii: [60960, 152400], cells: [16, 24], skew: 0.4, open: [outer] }
  bed: -3.048 * (x^2 + y^2) / 60960^2
time: { duration: 4d, step: 450s, ramp: 1d, theta: 0.5 }
physics: { friction: { linear: 1e-4 }, advection: false }
boundaries:
  - at: outer
    level: [{ period: 12.42h, amplitude: 1e-5 }]
output:
  fields: { every: 3h }
