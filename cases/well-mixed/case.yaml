title: A well-mixed cloud of particles under a parabolic diffusivity
mesh:
  column: { depth: 10 }
time: { duration: 3h, step: 60s }
layers: { sigma: 20 }
physics:
  turbulence: { viscosity: -0.004 * z * (1 + z / 10) }
particles:
  releases:
    cloud: { at: [0, 0], count: 20000 }
    sinking: { at: [0, 0], count: 20000, settling: 0.001, sticks: false }
output: { fields: none }
