// Two of Synolakis's measurements, as the NTHMP's benchmark 4 lists them: one wave that breaks, and one that does not.
import { readMaps } from "../../src/analysis/read-results.js";
import { volumeBudget } from "../measures.js";
import type { Trial, Verification } from "../verification.js";

function runUpMiss({ folder }: Trial, measured: number): number {
  const { bed, maps } = readMaps(folder);
  return Math.abs(Math.max(...maps.max_level.filter((level, node) => bed[node] > 0 && level > 0)) / measured - 1);
}

export const solitaryRunUp: Verification = {
  async measure({ run }) {
    const breaking = await run();
    const gentle = await run({
      mesh: { rectangle: { origin: [-24, 0], size: [25, 0.08], cells: [625, 2] }, bed: "max(-0.3097, x / 19.85)" },
      time: { duration: 24, step: 0.02 },
      "waves.makers": [
        {
          at: [
            [-24, 0],
            [-24, 0.08],
          ],
          width: 10,
          kind: "solitary",
          height: 0.019 * 0.3097,
        },
      ],
    });
    return [
      {
        quantity: "run-up of a wave of 0.283 depths, relative",
        error: runUpMiss(breaking, 0.527 * 0.1956),
        limit: 0.15,
      },
      { quantity: "run-up of one of 0.019, relative", error: runUpMiss(gentle, 0.078 * 0.3097), limit: 0.15 },
      volumeBudget(breaking),
    ];
  },
};
