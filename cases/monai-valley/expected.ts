import { readMaps } from "../../src/analysis/read-results.js";
import { largestSize, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const GAUGES = ["ch5", "ch7", "ch9"] as const;
/** The gully, and the range of six repeats of the experiment there [m]. */
const GULLY = { x: 5.1575, y: 1.88, radius: 0.1, least: 0.08, most: 0.1 };

export const monaiValley: Verification = {
  data: "data/monai",
  async measure({ run, table }) {
    const trial = await run();
    const rows = table("data/monai/output_ch5-7-9.txt", { time: [], ch5: [], ch7: [], ch9: [] }).filter(
      (row) => row.number("time") <= 22.5,
    );
    const { x, y, bed, maps } = readMaps(trial.folder);
    const runUp = largestSize(
      bed
        .filter(
          (_, node) => maps.max_depth[node] > 0 && Math.hypot(x[node] - GULLY.x, y[node] - GULLY.y) < GULLY.radius,
        )
        .map((height) => Math.max(0, height)),
    );
    return [
      ...GAUGES.map((name) => {
        const peak = Math.max(...trial.stations().get(name)!.level.filter(Number.isFinite));
        return {
          quantity: `peak at ${name} [share]`,
          error: Math.abs(peak / (Math.max(...rows.map((row) => row.number(name))) / 100) - 1),
          limit: 0.15,
        };
      }),
      { quantity: "run-up in the gully [m]", error: runUp },
      {
        quantity: "run-up outside the measured range [m]",
        error: Math.max(0, GULLY.least - runUp, runUp - GULLY.most),
        limit: 0,
      },
      volumeBudget(trial),
    ];
  },
};
