title: The oxygen sag below a town (Streeter and Phelps)
mesh:
  rectangle: { size: [100000, 2000], cells: [100, 2], depth: 2, skew: 0.3, open: [west, east] }
time: { duration: 16d, step: 30min }
replay: { u: 0.2 }
tracers:
  bod: { unit: g m-3 }
  oxygen: { unit: g m-3, initial: 9 }
reactions:
  models: [oxygen]
  define: { saturation: 9, oxidation: 0.35 / day, reaeration: 1.6 / day, bedDemand: 1 / day }
boundaries:
  - { at: west, tracers: { bod: 20, oxygen: 8 } }
  - { at: east }
output:
  fields: { every: 16d }
