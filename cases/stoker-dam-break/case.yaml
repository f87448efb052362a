title: A dam break onto shallow water, which raises a bore
mesh:
  rectangle: { size: [1000, 10], depth: 0, cells: [400, 4], skew: 0.4 }
time: { duration: 50s }
physics: { friction: none }
initial: { level: "x < 500 ? 5 : 1" }
output:
  fields: { every: 2s }
