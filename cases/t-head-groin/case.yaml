# After test T3C1 in the Large-scale Sediment Transport Facility, as Tamburrino and Gallerano describe it: a head 4 m long,
# 4 m from the shore. They do not give the beach, so it has an equilibrium profile here. It repeats every 20 m along y.
title: Oblique waves build a beach behind a T-head groin
mesh:
  rectangle: { origin: [-1, -10], size: [17, 20], cells: [68, 80], open: [east] }
  periodic: [y]
  bed: >-
    (abs(x - 4) < 0.2 && abs(y) < 2.1) || (x < 4 && abs(y) < 0.2) ? 0.3 : x < 0 ? -x / 8 : -0.11 * x^0.6667
# After 120 s to settle, 368 s at a factor of 30 make the 184 minutes.
time: { duration: 488s, step: 0.25s, ramp: 30s }
physics:
  friction: { roughness: 0.001 }
  referenceDensity: 1000
boundaries:
  - { at: east, level: 0, radiation: flather }
waves:
  model: action
  height: 0.24
  period: 1.5s
  direction: 80
  spread: 15
  sector: [0, 180]
  directions: 19
  every: 8s
sediment:
  classes:
    sand: { diameter: 0.00015, totalLoad: bijker }
  bed:
    layers:
      - thickness: "bed > 0.25 ? 0 : 0.5"
    activeLayer: 0.01
    morphology: { factor: 30, from: 120s }
output:
  fields: { every: 122s }
  regions:
    at:
      lee: [[0, -2], [4, -2], [4, 2], [0, 2]]
