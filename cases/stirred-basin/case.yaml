title: A river renews a stirred basin
mesh:
  rectangle: { size: [1000, 1000], cells: [4, 4], depth: 5, skew: 0.3, open: [east] }
time: { duration: 2d, step: 300s }
physics: { diffusivity: 5000 }
sources: [{ at: [0, 500], discharge: 25 }]
boundaries: [{ at: east, level: 0 }]
renewal: {}
output:
  regions: { every: 6h, at: { basin: [[0, 0], [1000, 0], [1000, 1000], [0, 1000]] } }
  fields: none
