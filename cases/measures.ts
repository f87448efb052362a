// Ways of comparing a run with a known answer.
import type { FieldRecord, FieldResults, Profile } from "../src/analysis/read-results.js";
import { rangeOf } from "../src/mesh/mesh.js";
import type { Measurement, Trial } from "./verification.js";

/** The case files leave gravity at its default [m s-2]. */
export const GRAVITY = 9.81;

export type Exact = (x: number, y: number) => number;

/** Each node's share of the cells around it [m2]. */
export function nodeAreas({ x, y, cells }: FieldResults): Float64Array {
  const areas = new Float64Array(x.length);
  for (const nodes of cells) {
    const twiceArea = nodes.reduce((sum, node, corner) => {
      const next = nodes[(corner + 1) % nodes.length];
      return sum + (x[node] - x[next]) * (y[node] + y[next]);
    }, 0);
    for (const node of nodes) areas[node] += Math.abs(twiceArea) / 2 / nodes.length;
  }
  return areas;
}

export function lastRecord({ records }: FieldResults): FieldRecord {
  return records[records.length - 1];
}

/** The L1 or L2 norm of the error, over the same norm of the exact field. */
export function relativeError(fields: FieldResults, values: Float64Array, exact: Exact, power: 1 | 2): number {
  let error = 0;
  let size = 0;
  nodeAreas(fields).forEach((area, node) => {
    const expected = exact(fields.x[node], fields.y[node]);
    error += area * Math.abs(values[node] - expected) ** power;
    size += area * Math.abs(expected) ** power;
  });
  return (error / size) ** (1 / power);
}

export function largestSize(values: Iterable<number>): number {
  return [...values].reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

/** Slope of the least-squares line. */
export function fittedSlope(x: number[], y: number[]): number {
  const mean = x.reduce((sum, value) => sum + value) / x.length;
  return (
    x.reduce((sum, value, index) => sum + (value - mean) * y[index], 0) /
    x.reduce((sum, value) => sum + (value - mean) ** 2, 0)
  );
}

/** Runs at each refinement, and requires the fitted order to fall short of 2 by at most 0.2. */
export async function secondOrder(
  refinements: number[],
  finestLimit: number,
  errorAt: (refinement: number) => Promise<number>,
  subject: string = "level",
): Promise<Measurement[]> {
  const errors: number[] = [];
  for (const refinement of refinements) errors.push(await errorAt(refinement));
  const order = -fittedSlope(refinements.map(Math.log), errors.map(Math.log));
  return [
    { quantity: `${subject} on the finest mesh, relative L2`, error: errors[errors.length - 1], limit: finestLimit },
    { quantity: `2 - order of convergence (${order.toFixed(2)})`, error: 2 - order, limit: 0.2 },
  ];
}

export function volumeBudget({ summary }: Trial): Measurement {
  return { quantity: "volume budget, relative", error: summary.budgets.volume.relativeError, limit: 1e-12 };
}

export function scalarBudgets({ summary }: Trial): Measurement {
  const errors = Object.entries(summary.budgets).flatMap(([name, { relativeError: error }]) =>
    name === "volume" ? [] : error,
  );
  return { quantity: "scalar budgets, relative", error: errors.length > 0 ? Math.max(...errors) : NaN, limit: 1e-11 };
}

/** How far any record strays outside a range. Cells below the bed do not count. */
export function overshoot(records: Float64Array[], low: number, high: number): number {
  return Math.max(0, ...records.map(rangeOf).flatMap(({ min, max }) => [low - min, max - high]));
}

/** The profiles of a case that is a water column. */
export function columnProfiles(trial: Trial): Profile[] {
  return trial.profiles().get("column") ?? [];
}

export function lastProfile(trial: Trial): Profile["layers"] {
  const profiles = columnProfiles(trial);
  return profiles[profiles.length - 1].layers;
}

export function rootMeanSquare(values: number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** From -180 to 180 [degrees]. */
export function lagOf({ model, observed }: Record<"model" | "observed", { phase: number }>): number {
  return ((model.phase - observed.phase + 540) % 360) - 180;
}

/** The node nearest to a point, of those that `accepts`. */
export function nodeNear(
  { x, y }: Pick<FieldResults, "x" | "y">,
  east: number,
  north: number,
  accepts: (node: number) => boolean,
): number {
  const distances = x.map((own, node) => (accepts(node) ? Math.hypot(own - east, y[node] - north) : Infinity));
  return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance)));
}

/** By the trapezoidal rule on its integral over an angle (Craig, 1991), which keeps its digits far out in the tail. */
export function erfc(value: number): number {
  const count = 2000;
  let sum = 0;
  for (let point = 0; point < count; point++)
    sum += Math.exp(-((value / Math.sin((Math.PI * (point + 0.5)) / (2 * count))) ** 2)) / count;
  return value < 0 ? 2 - sum : sum;
}
