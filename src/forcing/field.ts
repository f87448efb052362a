// A quantity that the user gives, as plain data that can be cut up and sent to workers.
import type { Formula } from "./formula.js";

/** Times are seconds from the start of the run, and rise. */
export interface TimeSeries {
  times: number[];
  values: number[];
}

export interface Profiles {
  times: number[];
  /** For each time, rising heights [m] and the values there. */
  heights: number[][];
  values: number[][];
  /** Whether heights count from the surface rather than from the datum. */
  isFromSurface: boolean;
}

export type Bound = "positive" | "not negative";

/** Values at the nodes that stay; a formula that each worker evaluates; or a series that is the same at all nodes. */
export type GivenField =
  Float64Array | { formula: Formula; key: string; bound?: Bound } | { series: TimeSeries } | { profiles: Profiles };

export function isWithin(value: number, bound: Bound | undefined): boolean {
  return Number.isFinite(value) && (bound === undefined || value > 0 || (value === 0 && bound === "not negative"));
}

export function describeBound(bound: Bound | undefined): string {
  return bound === "positive" ? "above 0" : "at least 0";
}

/** Linear between rising points, and constant beyond them. */
export function interpolate(points: number[], at: number, valueOf: (index: number) => number): number {
  let [low, high] = [0, points.length - 1];
  if (at <= points[low]) return valueOf(low);
  if (at >= points[high]) return valueOf(high);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle] <= at) low = middle;
    else high = middle;
  }
  const first = valueOf(low);
  return first + ((at - points[low]) / (points[high] - points[low])) * (valueOf(high) - first);
}

export function seriesValue({ times, values }: TimeSeries, time: number): number {
  return interpolate(times, time, (record) => values[record]);
}

/** `height` and `level` count from the datum [m]. */
export function profileValue(profiles: Profiles, time: number, height: number, level: number): number {
  const { times, heights, values, isFromSurface } = profiles;
  return interpolate(times, time, (record) =>
    interpolate(heights[record], isFromSurface ? height - level : height, (point) => values[record][point]),
  );
}
