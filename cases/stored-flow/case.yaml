title: A lagoon keeps its flow, so that other runs can replay it
mesh:
  inlet: { cells: 30 }
time: { duration: 8h, step: 120s, ramp: 1h }
layers: { sigma: 5 }
physics: { friction: { manning: 0.025 }, coriolis: 0.0001, diffusivity: 1 }
initial: { salinity: "y > 0 ? 20 : 32" }
tracers:
  dye: { initial: "y > 0", halfLife: 1d }
sources: [{ at: [100, 1500], discharge: 20, tracers: { dye: 5 } }]
boundaries:
  - { at: sea, level: [{ period: 6h, amplitude: 1.2, phase: 270 }] }
output: { flow: true }
