# The test case of O'Connor (1991), A user's manual for the Princeton Numerical Ocean Model. Its tables fit a wind that
# blows at full strength from the start, and that is halved in the 50 km along the north and south walls.
title: Five days of wind over a closed ocean basin on a beta plane
mesh:
  rectangle: { size: [1800000, 900000], depth: 2000, cells: [72, 72], skew: 0.3 }
time: { duration: 5d, step: 960s }
physics:
  coriolis: 7.292e-5 + 1.98e-11 * (y + 25000)
  friction: { drag: 0.0025 }
  viscosity: 50
  gravity: 9.807
  referenceDensity: 1024
weather:
  stress:
    x: "-0.1024 * cos(pi * (y + 25000) / 950000) * (0.75 - 0.25 * tanh((abs(y - 450000) - 400000) / 8000))"
output:
  fields: { every: 1d }
