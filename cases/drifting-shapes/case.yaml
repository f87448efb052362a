title: A smooth hill and a top hat drift once across a periodic square
mesh:
  rectangle: { size: [1000, 1000], origin: [-500, -500], cells: [32, 32], skew: 0.3 }
  periodic: [x, y]
time: { duration: 2000s, step: 10s }
physics: { friction: none, advection: false }
initial: { u: 0.5, v: 0.5 }
tracers:
  hill: { initial: (cos(pi * x / 1000) * cos(pi * y / 1000))^4 }
  hat: { initial: "hypot(x, y) < 200" }
output:
  fields: { every: 250s }
