title: A dam break onto a dry bed
mesh:
  rectangle: { size: [1000, 10], depth: 0, cells: [400, 4], skew: 0.4 }
time: { duration: 30s }
physics: { friction: none }
initial: { level: "x < 500 ? 5 : 0" }
