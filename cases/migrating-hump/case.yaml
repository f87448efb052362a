# Without a threshold, Meyer-Peter and Mueller's load goes as the cube of the speed.
title: A hump of sand travels down a river and steepens
mesh:
  rectangle: { size: [1000, 10], cells: [200, 2], skew: 0.3, open: [west, east] }
  bed: "-10 + (abs(x - 400) < 100 ? cos(pi * (x - 400) / 200)^2 : 0)"
time: { duration: 42000, step: 20, ramp: 1000, theta: 1 }
physics: { friction: { drag: 0.0025 }, referenceDensity: 1000 }
boundaries:
  - { at: west, discharge: 50 }
  - { at: east, level: 0 }
sediment:
  classes:
    sand: { diameter: 0.0005, criticalStress: 0, bedLoad: meyer-peter-mueller, pickUp: none }
  bed:
    layers: [{ thickness: 3 }]
    grainRoughness: total
    slope: { along: 0, across: 0 }
    morphology: { factor: 240, from: 2000 }
output:
  fields: { every: 6000 }
