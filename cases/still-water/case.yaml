title: Still water among islands, which should stay still
mesh:
  rectangle: { size: [5000, 4000], cells: [50, 40], skew: 0.4, open: [west] }
  bed: -2 + 4 * sin(x / 400) * cos(y / 300) + x / 5000
time: { duration: 1d, step: 5min }
physics: { coriolis: 1e-4, friction: none, viscosity: 1 }
initial: { level: 0.3 }
boundaries:
  - { at: west, level: 0.3 }
