# Test C1 in the Large Oscillating Water Tunnel, as Uittenbogaard, Bosboom and van Kessel (1999) ran it in POINT-SAND.
# maps.nc has the net transport, as mean_sand_suspended_u and mean_sand_load_u.
title: A lopsided swing moves sand in a wave tunnel
mesh:
  column: { depth: 1.1 }
time: { duration: 390s, step: 0.025s, ramp: 13s }
layers: { sigma: 200, stretch: { surface: 0, bed: 4, depth: 0 } }
physics:
  friction: { roughness: 3.2e-5 }
  turbulence: k-epsilon
  referenceDensity: 1000
ambient:
  current: { u: 0.042 + 0.844 * cos(2 * pi * t / 6.5) + 0.265 * cos(4 * pi * t / 6.5) }
sediment:
  classes:
    sand: { diameter: 0.00021, pickUp: zyserman-fredsoe, bedLoad: engelund-fredsoe }
  hindering: { gel: 1722, power: 5 }
  bed: { layers: [{ thickness: 0.3 }], grainRoughness: total, feedback: false }
output:
  stations: { every: 0.25s, at: { column: [0, 0] } }
  profiles: { every: 3.25s }
  means: { from: 325s, every: 0.125s }
  fields: none
