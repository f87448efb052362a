title: A spring bloom in a column of water
mesh:
  column: { depth: 60 }
time: { duration: 30d, step: 30min }
layers: { sigma: 20 }
physics:
  turbulence: { viscosity: "z > -25 ? 0.01 : 0.0001" }
tracers:
  nutrient: { initial: 8, unit: mmol m-3 }
  phytoplankton: { initial: 0.4, unit: mmol m-3 }
  zooplankton: { initial: 0.2, unit: mmol m-3 }
  detritus: { initial: 0.1, unit: mmol m-3, settling: 0.000116 }
reactions:
  models: [plankton-4]
  define: { shortwave: "max(0, -600 * cos(2 * pi * t / day))" }
output: { fields: none }
