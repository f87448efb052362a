title: The slowest diagonal seiche of a closed rectangular basin
mesh:
  rectangle: { size: [10000, 5000], depth: 10, cells: [32, 16], skew: 0.4 }
time: { duration: 1000s, step: 10s, theta: 0.5 }
physics: { friction: none }
initial:
  level: 1e-5 * cos(pi * x / 10000) * cos(pi * y / 5000)   # small, so that linear theory holds
