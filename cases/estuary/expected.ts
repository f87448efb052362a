import { overshoot, scalarBudgets, volumeBudget } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

const LAYERS = {
  "depth-averaged": undefined,
  sigma: { sigma: 8 },
  z: { z: [1, 2, 3, 4, 6, 8, 12, 18] },
  hybrid: { sigma: 4, stretch: { surface: 2, depth: 1 }, transition: 3, z: [5, 8, 12, 18] },
};

export const estuary: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    for (const [name, layers] of Object.entries(LAYERS)) {
      const trial = await run({ layers });
      const { records } = await trial.fields();
      const valuesOf = (scalar: string): Float64Array[] =>
        records.map((record) => (layers ? record.layers : record.scalars)[scalar]);
      const found = [
        { quantity: "uniform tracer's departure", error: overshoot(valuesOf("uniform"), 1, 1), limit: 1e-10 },
        { quantity: "salinity outside 0 to 32", error: overshoot(valuesOf("salinity"), 0, 32), limit: 1e-10 },
        scalarBudgets(trial),
        volumeBudget(trial),
      ];
      measurements.push(
        ...found.map((measurement) => ({ ...measurement, quantity: `${name}: ${measurement.quantity}` })),
      );
    }
    return measurements;
  },
};
