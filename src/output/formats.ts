// Apart from the code that writes them, so that the command line can list them without loading it.
export const EXPORT_FORMATS = [
  "netcdf",
  "vtk",
  "geojson",
  "gmsh",
  "grid",
  "geotiff",
  "delphin",
  "delphin-binary",
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const MESH_OUTPUT_FORMATS = ["ugrid", "gr3", "2dm", "gmsh", "grd"] as const;
export type MeshOutputFormat = (typeof MESH_OUTPUT_FORMATS)[number];
