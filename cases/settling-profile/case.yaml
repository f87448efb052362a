title: Silt settles against constant mixing
mesh:
  column: { depth: 10 }
time: { duration: 2d, step: 300s }
layers: { sigma: 20 }
physics:
  turbulence: { viscosity: 0.004, diffusivity: 0.004 }
sediment:
  classes:
    silt: { settling: 0.001, initial: 0.1 }
    clay: { settling: 0.0002, initial: 0.3 }
    sand: { diameter: 0.00008, initial: 0.02 }
  bed: none
output:
  fields: none
