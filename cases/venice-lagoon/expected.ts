import { readTransects } from "../../src/analysis/read-results.js";
import { largestSize, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

export const veniceLagoon: Verification = {
  data: "data/meshes/shyfem",
  async measure({ run }) {
    const trial = await run();
    return [
      ...Array.from(readTransects(trial.folder), ([name, { discharge }]) => ({
        quantity: `largest discharge at ${name} [m3/s]`,
        error: largestSize(discharge),
      })),
      volumeBudget(trial),
    ];
  },
};
