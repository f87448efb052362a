title: A solitary wave runs down a long flume
mesh:
  rectangle: { size: [170, 0.4], depth: 1, cells: [850, 2], skew: 0.2 }
time: { duration: 52s, step: 0.025s }
layers: { sigma: 2 }
physics:
  nonhydrostatic: true
  friction: none
  turbulence: { viscosity: 0 }
waves:
  makers:
    - { at: [[0, 0], [0, 0.4]], width: 20, kind: solitary, height: 0.15 }
  absorbers:
    - { at: [[170, 0], [170, 0.4]], width: 20 }
output:
  stations: { every: 0.025s, at: { near: [35, 0.2], far: [135, 0.2] } }
