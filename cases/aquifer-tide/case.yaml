# The sea stands on the first two columns of nodes, and the land rises at once behind them.
title: The tide travels inland through an aquifer (Jacob and Ferris)
mesh:
  rectangle: { origin: [-10, 0], size: [1510, 20], cells: [151, 2], open: [west] }
  bed: "x < 1 ? -5 : 5"
time: { duration: 6d, step: 120s }
boundaries:
  - { at: west, level: 0.5 * sin(2 * pi * t / 43200) }
aquifer: { conductivity: 0.0002, thickness: 20, storativity: 0.001, leakance: "x < 1 ? 1 : 0" }
output:
  stations: { every: 30min, at: { "100": [100, 10], "200": [200, 10], "400": [400, 10], "600": [600, 10] } }
  fields: none
