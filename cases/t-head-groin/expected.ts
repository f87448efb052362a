// What the paper reports: an eddy on either side of the stem, sand on both sides of it, and scour at both tips of the head.
import { lastRecord, nodeNear, scalarBudgets, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

export const tHeadGroin: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const { u } = fields.records[1];
    const { bed_change: rise } = lastRecord(fields).scalars;
    const onBothSides = (values: Float64Array, x: number, y: number): number[] =>
      [y, -y].map((north) => values[nodeNear(fields, x, north, () => true)]);
    return [
      {
        quantity: "current to the shore beside the stem [m/s]",
        error: -Math.min(...onBothSides(u, 2.25, 0.5)),
        limit: -0.05,
      },
      {
        quantity: "current from the shore beyond the eddies [m/s]",
        error: Math.max(...onBothSides(u, 2.25, 2.75)),
        limit: -0.02,
      },
      { quantity: "fall of the bed beside the stem [m]", error: -Math.min(...onBothSides(rise, 2.5, 1)), limit: -0.02 },
      { quantity: "rise of the bed at the tips [m]", error: Math.max(...onBothSides(rise, 3.75, 2.5)), limit: -0.02 },
      volumeBudget(trial),
      scalarBudgets(trial),
    ];
  },
};
