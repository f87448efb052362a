title: A dry ridge, one node wide, between a sloshing basin and a low one
mesh:
  rectangle: { size: [2000, 1000], cells: [20, 10], skew: 0.4 }
  bed: "abs(x - 1000) < 50 ? 1 : -3"
time: { duration: 6h, step: 20s }
initial:
  level: "x < 950 ? 0.5 + 0.2 * cos(pi * y / 1000) : -2"
