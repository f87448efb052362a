# Synolakis's (1987) beach of 1:19.85, in the depth and with the wave of one of his runs.
title: A solitary wave breaks on a beach and runs up it
mesh:
  rectangle: { origin: [-14, 0], size: [17, 0.04], cells: [850, 2], skew: 0.2 }
  bed: max(-0.1956, x / 19.85)
time: { duration: 15s, step: 0.005s }
layers: { sigma: 2 }
physics:
  nonhydrostatic: true
  friction: { manning: 0.01 }
  turbulence: { viscosity: 1e-6 }
waves:
  makers:
    - { at: [[-14, 0], [-14, 0.04]], width: 5, kind: solitary, height: 0.05535 }
output:
  maxima: true
  fields: { every: 0.5s }
