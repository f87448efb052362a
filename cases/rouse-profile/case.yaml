title: A steady current lifts fine sand from its bed
mesh:
  column: { depth: 5 }
time: { duration: 12h, step: 30s }
layers: { sigma: 50 }
physics:
  friction: { roughness: 0.0005 }
  # A mixing length, which gives the parabolic diffusivity of Rouse's theory.
  turbulence: { richardson: munk-anderson }
  referenceDensity: 1000
ambient:
  slope: { x: -1e-4 }
sediment:
  classes:
    sand: { diameter: 0.0001, settling: 0.008, criticalStress: 0.15, pickUp: van-rijn, referenceHeight: 0.25, bedLoad: none }
  bed:
    layers: [{ thickness: 0.5 }]
    grainRoughness: total
    feedback: false
  buoyancy: false
output:
  fields: none
