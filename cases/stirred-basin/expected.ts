// The old water falls as exp(-t / T), where T is the volume over the discharge. The run ends before T has passed.
import { readRegions } from "../../src/analysis/read-results.js";
import { largestSize } from "../measures.js";
import type { Verification } from "../verification.js";

/** [s] */
const RENEWAL = 5e6 / 25;

export const stirredBasin: Verification = {
  async measure({ run }) {
    const basin = readRegions((await run()).folder).get("basin") as Record<string, number[]>;
    const errorOf = (column: string, exact: (time: number) => number): number =>
      largestSize(basin.time.slice(1).map((time, row) => basin[column][row + 1] / exact(time) - 1));
    return [
      {
        quantity: "flushing curve, relative",
        error: errorOf("mean_unrenewed", (time) => Math.exp(-time / RENEWAL)),
        limit: 0.01,
      },
      {
        quantity: "age, relative",
        error: errorOf("mean_age", (time) => -RENEWAL * Math.expm1(-time / RENEWAL)),
        limit: 0.01,
      },
      {
        quantity: "renewal time at the end, relative",
        error: Math.abs(basin.renewal_time[basin.time.length - 1] / RENEWAL - 1),
        limit: 0.01,
      },
    ];
  },
};
