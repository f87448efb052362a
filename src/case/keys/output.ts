// The keys under `output`.
import * as z from "zod";
import { duration, either, path, point, section } from "../values.js";

export const INNER_VARIABLES = ["density", "viscosity", "diffusivity", "tke", "dissipation"] as const;

export const output = section({
  stations: section({
    every: duration.optional().describe("If left out, 6min, or 1/240 of a run shorter than a day"),
    at: either("names with [x, y], or {file: ...}", [
      section({ file: path.describe("A table with the columns name, x, y") }),
      z.record(z.string(), point),
    ]).describe("Points in mesh coordinates"),
  })
    .optional()
    .describe("Series at points, in stations.csv"),
  profiles: section({ every: duration.optional().describe("If left out, 1h, or 1/24 of a run shorter than a day") })
    .optional()
    .describe("Every layer at the stations, in profiles.csv. A `column` has them unasked"),
  variables: z
    .array(z.enum(INNER_VARIABLES))
    .default([])
    .meta({
      kind: `a list of ${INNER_VARIABLES.join(", ")}`,
      description: "Further variables by layer, for the profiles and the fields",
    }),
  fields: either("none or settings", [
    z.literal("none"),
    section({
      every: duration.optional().describe("If left out, 1h, or 1/24 of a run shorter than a day"),
      format: z
        .enum(["netcdf", "zarr"])
        .optional()
        .describe(
          "fields.nc, or fields.zarr, which all workers write at once. If left out, the first on one machine and the second on several",
        ),
    }),
  ])
    .default({})
    .describe("Maps"),
  checkpoint: either("none or settings", [
    z.literal("none"),
    section({
      every: duration
        .optional()
        .describe("Of the run's time, and at its end. If left out, every half hour of the wall clock"),
    }),
  ])
    .default({})
    .describe("What `--resume` continues from. A run that is told to stop writes one in any case"),
});
