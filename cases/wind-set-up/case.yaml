title: Wind and air pressure tilt a closed basin
mesh:
  rectangle: { size: [20000, 2000], cells: [40, 4], depth: 5, skew: 0.3 }
time: { duration: 5d, step: 300s, ramp: 12h, theta: 0.8, steady: 1e-6 }
weather:
  wind: { speed: 20, direction: 270 }
  drag: garratt
output:
  stations: { at: { west: [1000, 1000], east: [19000, 1000] } }
