title: Steady flow down a wide channel with a rough bed
mesh:
  column: { depth: 10 }
time: { duration: 1d, step: 60s }
layers: { sigma: 40 }
physics:
  friction: { roughness: 0.001 }
  turbulence: k-epsilon
ambient:
  slope: { x: -2e-5 }
output:
  fields: none
