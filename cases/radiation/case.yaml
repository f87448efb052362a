title: A hump of water leaves a channel through radiating ends
mesh:
  rectangle: { size: [40000, 1000], cells: [160, 4], depth: 10, skew: 0.3, open: [west, east] }
time: { duration: 3600, step: 20s, theta: 0.5 }
physics: { friction: none }
initial: { level: "abs(x - 20000) < 8000 ? 0.05 * cos(pi * (x - 20000) / 16000)^2 : 0" }
boundaries:
  - { at: west, radiation: flather }
  - { at: east, radiation: flather }
