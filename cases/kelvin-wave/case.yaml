title: A Kelvin wave that runs along a wall without changing shape
mesh:
  rectangle: { size: [2000000, 300000], depth: 10, cells: [300, 45], skew: 0.4 }
time: { duration: 100000s, step: 400s, theta: 0.5 }
physics: { coriolis: 1e-4, friction: none }
initial:    # it decays away from the wall over the Rossby radius, sqrt(g H) / f
  level: 0.001 * exp(-((x - 500000) / 150000)^2 - y * 1e-4 / sqrt(98.1))
  u: sqrt(0.981) * 0.001 * exp(-((x - 500000) / 150000)^2 - y * 1e-4 / sqrt(98.1))
