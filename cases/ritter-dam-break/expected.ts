import { rarefactionDepth } from "../dam-break.js";
import { lastRecord, relativeError, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

export const ritterDamBreak: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const { depth, time } = lastRecord(fields);
    return [
      {
        quantity: "depth, relative L1",
        error: relativeError(fields, depth, (x) => rarefactionDepth(x, time), 1),
        limit: 0.01,
      },
      volumeBudget(trial),
    ];
  },
};
