# As in Longuet-Higgins's (1970) theory, the waves are long and nearly square to the shore, the current is weak, the drift is
# left out, and the viscosity grows as the distance from the shore times the long wave's speed.
title: Waves break on a plane beach, raise the water and drive it along the shore
mesh:
  rectangle: { origin: [-300, 0], size: [330, 16], cells: [220, 4], open: [west], skew: 0.2 }
  periodic: [y]
  bed: x / 50
time: { duration: 2000s, step: 2s, ramp: 300s, theta: 0.7 }
physics:
  friction: { drag: 0.01 }
  viscosity: 0.016 * max(0, 14.7 - x)^1.5 * sqrt(9.81 * 0.01628)
  dryDepth: 0.002
boundaries:
  - { at: west, level: 0, radiation: flather }
waves:
  model: action
  regular: true
  height: 0.85
  period: 20s
  direction: 262
  sector: [260, 271]
  directions: 45
  friction: 0
  drift: false
  bedStress: longuet-higgins
  mixing: 0
  every: 40s
