title: A river finds its normal depth, between a discharge and a rating curve
mesh:
  rectangle: { size: [5000, 100], cells: [100, 4], skew: 0.3, open: [west, east] }
  bed: -x / 1000
time: { duration: 12h, step: 20s, ramp: 20min, steady: true }
physics: { friction: { manning: 0.03 } }
initial: { level: 1 - x / 1000 }
boundaries:
  - { at: west, discharge: 334.65 }
  - { at: east, rating: [[-5, 0], [-4, 105.41], [-3.1, 307.2], [-2.9, 363], [-2, 657.8]] }
output:
  stations: { at: { upper: [1000, 50], middle: [2500, 50] } }
