# The bed and the wave are those of CRIEPI's tank (Matsuyama and Tanaka, 2001), as kept in
# validation_tests/experimental_data/okushiri of github.com/anuga-community/anuga_core.
title: A tsunami runs up the Monai valley, at 1 to 400 (needs HALOCLINE_DATA)
mesh:
  rectangle: { size: [5.488, 3.402], cells: [392, 243], open: [west] }
  # The grid's header calls the origin a corner, but its first value lies there.
  bed: { file: "${HALOCLINE_DATA}/data/monai/Benchmark_2_Bathymetry.asc", shift: [-0.007, -0.007] }
time: { duration: 22.5 }
physics:
  friction: { manning: 0.01 }
  dryDepth: 0.0002
boundaries:
  - at: west
    level: { file: "${HALOCLINE_DATA}/data/monai/Benchmark_2_input.txt" }
output:
  stations: { every: 0.05, at: { ch5: [4.521, 1.196], ch7: [4.521, 1.696], ch9: [4.521, 2.196] } }
  fields: { every: 2.5 }
  maxima: true
