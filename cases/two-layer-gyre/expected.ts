import { scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

/** Sverdrup's southward transport in the middle of the basin, over its width: pi stress / (beta L) [m2 s-1]. */
const SVERDRUP = (Math.PI * 1e-4) / (2e-11 * 1e6);

export const twoLayerGyre: Verification = {
  async measure({ run }) {
    const trial = await run();
    const { x, y, records } = await trial.fields();
    const interior = [...x.keys()].filter((node) => y[node] === 500_000 && x[node] >= 400_000 && x[node] <= 800_000);
    const transports = records.slice(-10).flatMap(({ v, depth }) => interior.map((node) => -v[node] * depth[node]));
    const mean = transports.reduce((sum, value) => sum + value) / transports.length;
    return [
      { quantity: "interior transport against Sverdrup's, relative", error: Math.abs(mean / SVERDRUP - 1), limit: 0.1 },
      scalarBudgets(trial),
    ];
  },
};
