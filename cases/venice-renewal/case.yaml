# The mesh is testcases/examples/venice_lagoon/GRID/venlag62.grd of github.com/georgu/shyfemcm-ismar, by G. Umgiesser,
# ISMAR-CNR. The tide is a sketch of the northern Adriatic's, and the sea takes away all that leaves.
title: How long the Venice lagoon takes to renew its water (needs HALOCLINE_DATA)
mesh: { file: "${HALOCLINE_DATA}/data/meshes/shyfem/venlag62.grd", crs: local }
time: { start: 2024-03-01, duration: 10d, step: 600s, ramp: 12h }
physics:
  friction: { strickler: 32 }
  diffusivity: 5
  dryDepth: 0.05
boundaries:
  - at: [[38889, 32745], [39366, 33260]]
    level: &adriatic
      - { constituent: M2, amplitude: 0.23, phase: 260 }
      - { constituent: S2, amplitude: 0.14, phase: 265 }
      - { constituent: K1, amplitude: 0.18, phase: 62 }
  - { at: [[31313, 23222], [31475, 23661]], level: *adriatic }
  - { at: [[29146, 11882], [29212, 12429]], level: *adriatic }
renewal: {}
output:
  regions: { every: 30min, at: { lagoon: [[0, 0], [60000, 0], [60000, 60000], [0, 60000]] } }
  fields: { every: 5d }
