title: Free and drowned flow over a weir across a channel
mesh:
  rectangle: { size: [1000, 50], cells: [40, 4], depth: 8, skew: 0.3, open: [west, east] }
time: { duration: 12h, step: 20s, ramp: 10min, steady: true }
physics: { friction: { drag: 0.001 } }
boundaries:
  - { at: west, level: 1.5 }
  - { at: east, level: 0 }
structures:
  - { name: weir, along: [[500, 0], [500, 50]], weir: { crest: 0.5 } }
