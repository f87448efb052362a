title: A mesh that follows a front down a channel
mesh:
  rectangle: { size: [10000, 2000], cells: [50, 10], open: [west, east], depth: 5 }
  adapt: { every: 500, nodes: 2700 }
time: { duration: 5000 }
physics: { friction: none, advection: false }
initial: { u: 1 }
tracers:
  dye: { initial: "0.5 - 0.5 * tanh((x - 2000 - (y - 1000) / 3) / 100)" }
boundaries:
  - { at: west, velocity: 1, tracers: { dye: 1 } }
  - { at: east, level: 0 }
output:
  fields: { every: 500 }
