title: A short wave sloshes in a tank that is as deep as it is long
mesh:
  rectangle: { size: [1.0472, 0.1], depth: 1, cells: [32, 3], skew: 0.3 }
time: { duration: 12s, step: 0.01s }
layers: { sigma: 3 }
physics:
  nonhydrostatic: true
  friction: none
  turbulence: { viscosity: 0 }
initial:
  level: 0.001 * cos(3 * x)
output:
  stations: { every: 0.01s, at: { wall: [0, 0.05] } }
