title: A tide through an inlet into a lagoon with drying flats
mesh:
  inlet: { cells: 60 }        # generated; for a mesh of your own, write `file: fort.14` instead
time: { start: 2024-03-01T00:00Z, duration: 2d, ramp: 12h }
physics:
  coriolis: 1e-4
  friction: { manning: 0.025 }
  viscosity: smagorinsky
boundaries:
  - at: sea
    level:
      tide:
        constituents:         # amplitudes in metres, Greenwich phase lags in degrees
          - { constituent: M2, amplitude: 0.9, phase: 350 }
          - { constituent: S2, amplitude: 0.2, phase: 20 }
          - { constituent: K1, amplitude: 0.1, phase: 170 }
output:
  stations:
    every: 10min
    at: { sea: [0, -4000], inlet: [0, 0], lagoon: [-2000, 1800], flat: [1500, 1700] }
  fields: { every: 1h }
