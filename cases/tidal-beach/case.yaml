title: A small, bumpy beach that the tide floods and leaves, under a turning wind
mesh:
  rectangle: { size: [1200, 600], cells: [12, 6], skew: 0.4, open: [west] }
  bed: -2.5 + x / 300 + 0.4 * sin(y / 90) * sin(x / 130)
time: { duration: 1d, ramp: 2h }
physics: { coriolis: 1e-4, friction: { manning: 0.02 }, viscosity: smagorinsky }
weather:
  stress: { x: 0.1 * cos(t / 9000), y: 0.1 * sin(t / 9000) }
boundaries:
  - at: west
    level: 1.2 * sin(2 * pi * t / 44712)
output:
  stations:
    every: 10min
    at: { low: [150, 300], middle: [700, 250], high: [1000, 420] }
