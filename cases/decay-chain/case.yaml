title: A branching chain decays, in steps of a half-life
mesh:
  column: { depth: 10 }
time: { duration: 8h, step: 1h }
tracers:
  parent: { initial: 1, halfLife: 1h, into: { quick: 0.3, slow: 0.7 } }
  quick: { halfLife: 2min, into: stable }
  slow: { halfLife: 5h, into: twin }
  twin: { halfLife: 5h, into: stable }
  stable: {}
output:
  stations: { every: 1h, at: { column: [0, 0] } }
  fields: none
