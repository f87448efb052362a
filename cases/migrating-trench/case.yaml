# Van Rijn's (1980) flume, with the measured bed of examples/sediment_trench_2d in github.com/thetisproject/thetis.
title: A trench in a sandy flume fills and moves downstream
mesh:
  rectangle: { size: [16, 0.4], cells: [80, 2], open: [west, east] }
  bed: -0.15 * max(0, min(1, (x - 5) / 1.5, (11 - x) / 1.5))
# After 120 s to settle, 540 s at a factor of 100 make the 15 hours.
time: { duration: 660, step: 0.2, ramp: 20 }
physics:
  # Ripples of 0.025 m, as Nikuradse's roughness.
  friction: { roughness: 0.000833 }
  referenceDensity: 1000
initial: { level: 0.397 }
boundaries:
  - { at: west, discharge: 0.081, sediment: { sand: equilibrium } }
  - { at: east, level: 0.397, radiation: flather, velocity: -0.51 }
sediment:
  classes:
    sand: { diameter: 0.00016, settling: 0.013, pickUp: van-rijn, referenceHeight: 0.025, bedLoad: van-rijn }
  bed:
    layers: [{ thickness: 0.5 }]
    porosity: 0.4
    morphology: { factor: 100, from: 120 }
output:
  fields: { every: 60 }
