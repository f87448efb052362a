import { largestSize, lastRecord } from "../measures.js";
import type { Verification } from "../verification.js";

export const stillWater: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const drift = lastRecord(fields).level.map((level, node) => level - Math.max(0.3, fields.bed[node]));
    return [
      { quantity: "speed [m/s]", error: trial.summary.maxSpeed, limit: 0 },
      { quantity: "change of level [m]", error: largestSize(drift), limit: 0 },
    ];
  },
};
