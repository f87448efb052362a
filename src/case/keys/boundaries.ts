// The keys of an entry in `boundaries`.
import * as z from "zod";
import {
  duration,
  durationOrZero,
  either,
  exactlyOneOf,
  field,
  FIELD_FORMS,
  metres,
  path,
  point,
  section,
} from "../values.js";
import { inflowValues } from "./scalars.js";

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

export const boundary = section({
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
  ...inflowValues("If left out, the initial value there"),
  returnTime: durationOrZero
    .prefault(0)
    .describe("After outflow, the entering water goes from what last left to those values over this time"),
});
