title: Particles go once round a ring in solid rotation
mesh:
  annulus: { radii: [200, 1200], angle: 360, cells: [12, 60], skew: 0.3 }
time: { duration: 1h, step: 120s }
replay: { u: -2 * pi / 3600 * y, v: 2 * pi / 3600 * x }
particles:
  releases:
    spoke: { along: [[400, 0], [1000, 0]], count: 100 }
    patch: { inside: [[-900, -200], [-500, -200], [-700, 0], [-500, 200], [-900, 200]], count: 900 }
  every: 15min
output: { fields: none }
