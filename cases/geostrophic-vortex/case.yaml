title: A balanced vortex, which should stay as it is
mesh:
  rectangle: { size: [160000, 160000], origin: [-80000, -80000], depth: 100, cells: [140, 140], skew: 0.4 }
time: { duration: 10d, step: 30min }
physics: { coriolis: 1e-4, friction: none }
initial:    # fastest, at 0.2 m/s, 20 km from the centre; the slope balances the Coriolis and centrifugal forces
  u: -0.2 * y / 20000 * exp(0.5 - (x^2 + y^2) / 8e8)
  v: 0.2 * x / 20000 * exp(0.5 - (x^2 + y^2) / 8e8)
  level: -(0.4 * exp(0.5 - (x^2 + y^2) / 8e8) + 0.02 * exp(1 - (x^2 + y^2) / 4e8)) / 9.81
output:
  fields: { every: 1d }
