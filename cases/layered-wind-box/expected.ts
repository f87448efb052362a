import { largestSize } from "../measures.js";
import type { Verification } from "../verification.js";
import { compareWithTables } from "../wind-box/expected.js";

/** The manual's figure 10: the initial density in layers 1, 6, 13 and 23 [kg m-3]. */
const PRINTED_DENSITY = { 0: 1025.09, 5: 1026.15, 12: 1029.82, 22: 1034.68 };

export const layeredWindBox: Verification = {
  async measure({ run }) {
    const { trial, measurements } = await compareWithTables(run, ["level", "u", "v"]);
    const fields = await trial.fields();
    const { density } = fields.records[0].layers;
    const misses = Object.entries(PRINTED_DENSITY).map(([layer, printed]) => density[Number(layer)] - printed);
    return [
      ...measurements,
      { quantity: "density against the printed table [kg/m3]", error: largestSize(misses), limit: 0.05 },
    ];
  },
};
