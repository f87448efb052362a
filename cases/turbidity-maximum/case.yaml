# The length, depths, tide, river, sea and mud are those of the Rappahannock in Kuo, Nichols and Lewis (1978). They give no
# sections or roughness. Here the width falls exponentially to one that has their river's speed, and the bed is rough
# enough for the tide to stir the mud at the null point; with a Manning's n of 0.02, a high river leaves it on the bed.
title: Mud gathers where the salt's landward current meets the river
mesh:
  channel: { length: 175000, width: 2500, endWidth: 60, cells: [70, 1], open: [start, end] }
  bed: -4 - 20 * exp(-x / 23000)
time: { duration: 90d, step: 900s, ramp: 1d }
layers: { sigma: 12 }
physics:
  friction: { manning: 0.027 }
  turbulence: { richardson: pritchard }
  viscosity: 100
  density: eckart
  referenceDensity: 1000
initial: { salinity: "16 * max(0, 1 - x / 87500)", temperature: 20 }
boundaries:
  - { at: start, level: [{ period: 12h, amplitude: 0.183, phase: 90 }], salinity: 16, sediment: { mud: 0 } }
  - { at: end, discharge: 23, salinity: 0, sediment: { mud: 0.04 } }
sediment:
  classes:
    mud: { settling: 6.1e-5, initial: 0.04 * x / 175000, depositionStress: 0.03, erosionStress: 0.05, erosionRate: 3e-6 }
  bed: { feedback: false }
output:
  fields: { every: 10d }
  means: { from: 88d, every: 900s }
