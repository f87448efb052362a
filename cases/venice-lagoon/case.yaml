# The mesh is testcases/examples/venice_lagoon/GRID/venlag62.grd of github.com/georgu/shyfemcm-ismar, by G. Umgiesser,
# ISMAR-CNR. The tide is a sketch of the northern Adriatic's.
title: Tide and a bora wind in the Venice lagoon (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/meshes/shyfem/venlag62.grd", crs: local }
time: { start: 2024-03-01, duration: 3d, step: 150s, ramp: 12h }
physics:
  friction: { strickler: 32 }
  dryDepth: 0.05
weather:
  wind: { speed: 12 * exp(-(t / 86400 - 2)^2 * 4), direction: 60 }
  drag: smith-banke
boundaries:
  - at: [[38889, 32745], [39366, 33260]]
    level: &adriatic
      - { constituent: M2, amplitude: 0.23, phase: 260 }
      - { constituent: S2, amplitude: 0.14, phase: 265 }
      - { constituent: K1, amplitude: 0.18, phase: 62 }
  - { at: [[31313, 23222], [31475, 23661]], level: *adriatic }
  - { at: [[29146, 11882], [29212, 12429]], level: *adriatic }
output:
  transects:
    at:
      Lido: [[38850, 33700], [38400, 32300]]
      Malamocco: [[31100, 24100], [30800, 23000]]
      Chioggia: [[28700, 12800], [28600, 11700]]
  means: true
