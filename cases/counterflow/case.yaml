# Christodoulou and Connor, Numerical modeling of dispersion in stratified waters. The load lies on the nodes at x = 0.
title: A load disperses in two layers that flow against each other
mesh:
  rectangle: { origin: [-3, 0], size: [6, 0.05], cells: [240, 2], depth: 2, open: [west, east] }
time: { duration: 10, step: 0.025 }
layers: { sigma: 2 }
physics: { diffusivity: 0.01 }
replay:
  u: "z > -1 ? 0.05 : -0.05"
  exchange: { speed: 0.0005 }
tracers:
  load: { initial: "z > -1 && abs(x) < 0.01 ? 40 : 0" }
boundaries: [{ at: west }, { at: east }]
output:
  fields: { every: 10 }
