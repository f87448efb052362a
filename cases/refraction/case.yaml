# The example of Skovgaard and Jonsson (1976): a slope of 1:50 and a current of 1 m/s in deep water, to which the waves add
# their drift. Depths count from the mean energy level.
title: Oblique waves shoal and turn on a current along the shore
mesh:
  rectangle: { size: [750, 1200], cells: [375, 6], open: [west] }
  periodic: [y]
  bed: -20 + x / 50
time: { duration: 600s, step: 25s, ramp: 300s, theta: 1 }
physics: { friction: none, gravity: 9.80665, advection: false }
initial: { level: -0.052248, v: 1 }
boundaries:
  - { at: west, level: -0.052248 }
waves:
  model: action
  regular: true
  height: 1
  period: 8s
  direction: 210
  sector: [205, 265]
  directions: 241
  friction: 0
  every: 100s
  rays: { from: [[0, 0], [0, 200]], count: 1 }
