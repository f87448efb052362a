title: A front spreads down a channel, and sorption holds it back (Ogata and Banks)
mesh:
  rectangle: { size: [2000, 20], cells: [200, 2], depth: 2, open: [west, east] }
time: { duration: 8000, step: 10 }
replay: { u: 0.1 }
physics: { diffusivity: 2 }
tracers:
  free: {}
  held: { sorption: { solids: 500, linear: 0.003 } }
  decaying: { sorption: { solids: 500, linear: 0.003 }, halfLife: 1h }
boundaries:
  - { at: west, tracers: &source { free: 1, held: 1, decaying: 1 } }
  - { at: east }
# The solution holds the value at the inlet, not just that of the water that enters.
nudging:
  - { time: 0.001, weight: x < 1, tracers: *source }
output:
  fields: { every: 8000 }
