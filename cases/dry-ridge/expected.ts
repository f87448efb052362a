import { largestSize, lastRecord } from "../measures.js";
import type { Verification } from "../verification.js";

export const dryRidge: Verification = {
  async measure({ run }) {
    const fields = await (await run()).fields();
    const behind = lastRecord(fields).level.filter((_, node) => fields.x[node] > 1050);
    return [
      {
        quantity: "change of level behind the ridge [m]",
        error: largestSize(behind.map((level) => level + 2)),
        limit: 0,
      },
    ];
  },
};
