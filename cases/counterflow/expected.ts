// The exact solution, by Fourier's integral, at x = -1, -0.5 and so on.
import { largestSize, lastRecord, nodeNear, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const EXACT = {
  upper: [0.003202, 0.072864, 0.475114, 0.887621, 0.475107, 0.07286],
  lower: [0.000654, 0.002424, 0.003664, 0.002424, 0.000654, 0.000063],
};

export const counterflow: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const { load } = lastRecord(fields).layers;
    const errors = Object.entries(EXACT).map(([name, values], layer) => ({
      quantity: `${name} layer, worst of six points, relative`,
      error: largestSize(
        values.map((exact, point) => load[2 * nodeNear(fields, point / 2 - 1, 0.025, () => true) + layer] / exact - 1),
      ),
      limit: 0.02,
    }));
    return [...errors, scalarBudgets(trial)];
  },
};
