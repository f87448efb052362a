# Thacker (1981), with the proportions of the SWASHES collection: at rest the water would be 10 m deep and 1 km in radius.
title: Water that heaves in a parabolic bowl, flooding and leaving its shore
mesh:
  rectangle: { size: [4000, 4000], origin: [-2000, -2000], cells: [100, 100], skew: 0.4 }
  bed: 10 * ((x^2 + y^2) / 1000^2 - 1)
time: { duration: 448.5701s, theta: 0.5 }     # two periods
physics: { friction: none }
initial:
  level: 10 * (0.25 - 0.5625 * (x^2 + y^2) / 1000^2)
output:
  fields: { every: 56.0712625s }
