// Manning: discharge / width = depth^(5/3) sqrt(slope) / n.
import { volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const DEPTH = ((3.3465 * 0.03) / Math.sqrt(1e-3)) ** 0.6;

export const normalDepth: Verification = {
  async measure({ run }) {
    const trial = await run();
    const errors = [...trial.stations().values()].map(({ depth }) => Math.abs(depth[depth.length - 1] / DEPTH - 1));
    return [{ quantity: "depth [share]", error: Math.max(...errors), limit: 0.01 }, volumeBudget(trial)];
  },
};
