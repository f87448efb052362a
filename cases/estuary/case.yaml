title: A river, a tide, wind and sun in a lagoon with drying flats
mesh:
  inlet: { cells: 30 }
time: { duration: 25h, step: 120s, ramp: 3h }
layers: { sigma: 8 }
physics:
  coriolis: 1e-4
  friction: { roughness: 0.002 }
  viscosity: smagorinsky
  diffusivity: 1
initial: { salinity: 32, temperature: 14 }
tracers:
  river: { initial: 0 }
  # It starts at 1 and enters at 1, so it must stay 1.
  uniform: { initial: 1 }
sources:
  - { at: [-900, 2700], discharge: 60, salinity: 0, temperature: 18, tracers: { river: 1, uniform: 1 } }
weather:
  wind: { x: 6, y: -2 }
  shortwave: max(0, -700 * cos(2 * pi * t / 86400))
  equilibrium: { temperature: 13 }
boundaries:
  - at: sea
    level: [{ period: 12.42h, amplitude: 1, phase: 90 }]
    returnTime: 1h
output:
  stations: { at: { inlet: [0, 0], lagoon: [-400, 1800] } }
  profiles: { every: 1h }
