title: The age of the water in a channel
mesh:
  rectangle: { size: [10000, 400], cells: [50, 2], depth: 4, skew: 0.3, open: [west, east] }
time: { duration: 2d, step: 300s }
physics: { friction: none, diffusivity: 20 }
initial: { u: 0.25 }
boundaries:
  - { at: west, discharge: 400 }
  - { at: east, level: 0 }
renewal: {}
output:
  fields: { every: 2d }
