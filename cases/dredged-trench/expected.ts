// The study's measurements are lost with its figures. It predicts at most about 1.5 m in half a year for the whole tunnel.
import { readRegions } from "../../src/analysis/read-results.js";
import { lastRecord, scalarBudgets, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const WIDTH = 15;
/** If all that fell out of the entering water stayed: speed times concentration times half a year, over the dry density [m]. */
const ALL_THAT_FALLS = (0.0004 * 0.12 * 182.6 * 86_400) / 500;

export const dredgedTrench: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const change = lastRecord(fields).scalars.bed_change;
    const { deposited, area } = readRegions(trial.folder).get("trench") as Record<string, number[]>;
    const volume = deposited[deposited.length - 1];
    const outside = change.filter((_, node) => Math.abs(fields.x[node]) > 150);
    return [
      { quantity: "thickest deposit in half a year [m]", error: Math.max(...change) },
      { quantity: "to be dredged from each metre of the trench [m3]", error: volume / WIDTH },
      {
        quantity: "its mean thickness, over all that could fall there",
        error: volume / area[0] / ALL_THAT_FALLS,
        limit: 1,
      },
      {
        quantity: "thickest deposit outside, over the mean inside",
        error: Math.max(...outside) / (volume / area[0]),
        limit: 0.1,
      },
      volumeBudget(trial),
      scalarBudgets(trial),
    ];
  },
};
