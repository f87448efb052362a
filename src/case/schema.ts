// Every key of a case file, with its meaning and default. docs/case-reference.md is generated from this.
import * as z from "zod";
import { PARTITION_METHODS } from "../../partitioner/index.js";
import { SIDES } from "../mesh/generate.js";
import { FRICTION_LAWS, type FrictionLaw } from "../physics/friction.js";
import {
  duration,
  durationOrZero,
  either,
  exactlyOneOf,
  field,
  FIELD_FORMS,
  moment,
  pair,
  path,
  section,
} from "./values.js";

const CASE_VERSION = 1;
export const DEFAULT_START = "2000-01-01T00:00:00.000Z";
export const DEFAULT_SMAGORINSKY = 0.2;
const MOST_GENERATED_CELLS = 10_000_000;

const metres = z.number().positive();
const point = pair(z.number(), "[x, y]");
const skew = z
  .number()
  .min(0)
  .max(0.49)
  .describe("Moves nodes at random by up to half this share of a cell, and mixes the diagonals");
const depth = z.number().default(10).describe("Depth below the datum [m]");

const grid = {
  cells: pair(z.int().min(1), "two counts")
    .refine(
      ([columns, rows]) => columns * rows <= MOST_GENERATED_CELLS,
      `may make ${MOST_GENERATED_CELLS} cells at most`,
    )
    .meta({ kind: "two counts", description: "Cells in the first direction (x, length or radius) and in the second" }),
  skew: skew.default(0),
  quads: z.boolean().default(false).describe("Keep quadrilaterals instead of triangles"),
};

const openSides = <const Sides extends readonly string[]>(
  sides: Sides,
): z.ZodDefault<z.ZodArray<z.ZodEnum<z.util.ToEnum<Sides[number]>>>> =>
  z
    .array(z.enum(sides))
    .default([])
    .meta({
      kind: `a list of ${sides.join(", ")}`,
      description: "Sides that are open boundaries, numbered from 1 in this order",
    });

const mesh = section({
  file: path.optional().describe("ADCIRC fort.14, SCHISM gr3 or Gmsh; recognised from the content"),
  rectangle: section({
    size: pair(metres, "[length, width]").describe("Along x and y, in mesh coordinates"),
    origin: point.default([0, 0]).describe("The south-west corner"),
    depth,
    ...grid,
    open: openSides(SIDES.rectangle),
  })
    .optional()
    .describe("Generates a rectangle"),
  channel: section({
    length: metres.describe("Of the centre line, which leaves the origin along x [m]"),
    width: metres.describe("At the start [m]"),
    endWidth: metres.optional().describe("Reached exponentially; the same as `width` if left out [m]"),
    depth,
    endDepth: z.number().optional().describe("Reached linearly; the same as `depth` if left out [m]"),
    bend: z.number().gt(-360).lt(360).default(0).describe("Turn to the left from start to end [degrees]"),
    ...grid,
    open: openSides(SIDES.channel),
  })
    .optional()
    .describe("Generates a channel, which may narrow, shoal and bend"),
  annulus: section({
    radii: pair(metres, "[inner, outer]")
      .refine(([inner, outer]) => inner < outer, "should give the smaller radius first")
      .meta({ kind: "[inner, outer]", description: "Around the origin [m]" }),
    angle: z
      .number()
      .positive()
      .max(360)
      .default(90)
      .describe("Anticlockwise from the x axis; 360 closes the ring [degrees]"),
    depth,
    ...grid,
    open: openSides(SIDES.annulus),
  })
    .optional()
    .describe("Generates a ring or a sector of one"),
  inlet: section({
    cells: z.int().min(12).max(3000).default(60).describe("Cells along the coast"),
    skew: skew.default(0.3),
  })
    .optional()
    .describe("Generates a 12 by 10 km shelf, barrier island and lagoon, whose open boundary is `sea`"),
  crs: z
    .string()
    .regex(/^(local|lonlat|EPSG:\d+)$/i, "should be local, lonlat or EPSG:n")
    .transform((text) => text.toLowerCase().replace("epsg", "EPSG"))
    .optional()
    .meta({
      kind: "local, lonlat or EPSG:n",
      description: "What x and y are; `local` means metres. Inferred and reported if left out",
    }),
  bed: field.optional().describe("Replaces the mesh's bed, which is `z` in this formula; positive up [m]"),
}).refine(...exactlyOneOf(["file", "rectangle", "channel", "annulus", "inlet"]));

const time = section({
  start: moment.optional().describe(`UTC unless it says otherwise; ${DEFAULT_START.slice(0, 10)} if left out`),
  duration: duration.describe("Length of the run"),
  step: either("a duration or auto", [z.literal("auto"), duration])
    .prefault("auto")
    .describe("`auto` follows the flow"),
  ramp: durationOrZero.prefault(0).describe("Eases boundaries and weather in over this time, as half a cosine wave"),
  theta: z
    .number()
    .min(0.5)
    .max(1)
    .default(0.55)
    .describe("Weight of the new time level: 0.5 is second order, more damps short waves"),
});

const frictionLaws = Object.fromEntries(
  Object.entries(FRICTION_LAWS).map(([law, about]) => [law, field.optional().describe(about)]),
) as Record<FrictionLaw, z.ZodOptional<typeof field>>;

const physics = section({
  coriolis: field
    .optional()
    .describe("Coriolis parameter [s-1]; from the latitude if left out, or 0 in local coordinates"),
  friction: either("none or one law", [
    z.literal("none"),
    section(frictionLaws).refine(...exactlyOneOf(Object.keys(FRICTION_LAWS))),
  ])
    .default({ drag: 0.0025 })
    .describe("Bed friction"),
  viscosity: either("a field, smagorinsky or its settings", [
    z.literal("smagorinsky"),
    ...FIELD_FORMS,
    section({
      smagorinsky: z
        .number()
        .min(0)
        .describe(`C in viscosity = C^2 * area * strain rate; plain \`smagorinsky\` means ${DEFAULT_SMAGORINSKY}`),
      background: field.default(0).describe("Added to it [m2 s-1]"),
    }),
  ])
    .default(0)
    .describe("Horizontal eddy viscosity [m2 s-1]"),
  advection: z.boolean().default(true).describe("Advection of momentum"),
  dryDepth: metres
    .optional()
    .describe(
      "A node with no more water than this is dry; if left out 0.01, or 1/200 of the deepest initial water if that is less [m]",
    ),
  gravity: z.number().positive().default(9.81).describe("[m s-2]"),
  referenceDensity: z.number().positive().default(1025).describe("Of the water on which a stress acts [kg m-3]"),
});

const constituent = section({
  constituent: z.string().optional().describe("Such as M2 or K1"),
  name: z.string().optional().describe("Another word for `constituent`"),
  period: duration.optional().describe("For a wave of your own, whose phase counts from the start"),
  amplitude: field.describe("[m]"),
  phase: field.default(0).describe("Lag [degrees]"),
}).refine(...exactlyOneOf(["constituent", "name", "period"]));
const constituents = z.array(constituent).min(1);

const tide = section({
  file: path.optional().describe("A table with the columns node, constituent, amplitude, phase"),
  constituents: constituents.optional().describe("Instead of a file"),
  phases: z
    .enum(["greenwich", "start"])
    .default("greenwich")
    .describe(
      "`greenwich` applies the astronomy of `time.start`; with `start`, level = amplitude cos(speed t - phase)",
    ),
}).refine(...exactlyOneOf(["file", "constituents"]));

const boundary = section({
  at: either("a number, a name or a polyline [[x, y], ...]", [z.int(), z.string(), z.array(point).min(2)]).describe(
    "The mesh's open boundary, or the stretch of its outline along a polyline",
  ),
  within: metres
    .optional()
    .describe("How far from the polyline a node may lie, in mesh coordinates; half an edge if left out"),
  level: either("a field, a tide or a list of constituents", [
    ...FIELD_FORMS,
    section({
      tide: either("settings or a list of constituents", [tide, constituents.meta({ isAlias: true })]).describe(
        "Harmonic constituents",
      ),
      mean: field.default(0).describe("Added to the tide; may depend on `t` [m]"),
    }),
    constituents.meta({ isAlias: true }),
  ]).describe("The level there; a formula may depend on `t` [m]"),
});

const output = section({
  stations: section({
    every: duration.optional().describe("If left out, 6min, or 1/240 of a run shorter than a day"),
    at: either("names with [x, y], or {file: ...}", [
      section({ file: path.describe("A table with the columns name, x, y") }),
      z.record(z.string(), point),
    ]).describe("Points in mesh coordinates"),
  })
    .optional()
    .describe("Series at points, in stations.csv"),
  fields: either("none or settings", [
    z.literal("none"),
    section({ every: duration.optional().describe("If left out, 1h, or 1/24 of a run shorter than a day") }),
  ])
    .default({})
    .describe("Maps, in fields.nc"),
});

export const caseSchema = section({
  version: z
    .literal(CASE_VERSION, { error: `should be ${CASE_VERSION}: a higher one needs a newer Halocline` })
    .default(CASE_VERSION)
    .describe("Of the case file format"),
  title: z.string().optional().describe("Copied to the results"),
  mesh: mesh.describe("A file or one generator"),
  time: time.describe("When, how long, and in what steps"),
  physics: physics.prefault({}).describe("The terms of the equations"),
  initial: section({
    level: field.default(0).describe("Below the bed means dry [m]"),
    u: field.default(0).describe("Towards the east [m s-1]"),
    v: field.default(0).describe("Towards the north [m s-1]"),
  })
    .prefault({})
    .describe("The state at the start"),
  weather: section({
    stress: section({
      x: field.default(0).describe("Towards the east; may depend on `t` [Pa]"),
      y: field.default(0).describe("Towards the north; may depend on `t` [Pa]"),
    })
      .optional()
      .describe("Wind stress on the surface"),
  })
    .prefault({})
    .describe("Forcing from the air"),
  boundaries: z.array(boundary).default([]).describe("Open boundaries. The rest of the outline is a free-slip wall"),
  output: output.prefault({}).describe("What to write"),
  solver: section({
    tolerance: z
      .number()
      .min(1e-12)
      .max(0.01)
      .default(1e-3)
      .describe(
        "A solve ends when an iteration moves no level by more than this share of the step's largest level change",
      ),
    partitioner: z
      .enum(PARTITION_METHODS)
      .default("builtin")
      .describe("How the mesh is cut. Results do not depend on it"),
  })
    .prefault({})
    .describe("Numerical settings"),
});

/** A case as it is written. */
export type CaseInput = z.input<typeof caseSchema>;
/** A case with its defaults filled in and its durations in seconds. */
export type CaseDefinition = z.output<typeof caseSchema>;
