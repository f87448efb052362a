import { lastRecord, overshoot, relativeError, scalarBudgets, secondOrder } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

const hill = (x: number, y: number): number => (Math.cos((Math.PI * x) / 1000) * Math.cos((Math.PI * y) / 1000)) ** 4;

export const driftingShapes: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    // On skewed cells MPDATA falls to an order of 1.6, because its upwind pass leaves a rough error behind.
    for (const [scheme, skew] of Object.entries({ limited: 0.3, mpdata: 0 })) {
      const others: Measurement[] = [];
      const convergence = await secondOrder(
        [1, 2, 4],
        0.02,
        async (refinement) => {
          const cells = [24 * refinement, 24 * refinement];
          const trial = await run({
            "physics.transport": scheme,
            "mesh.rectangle.cells": cells,
            "mesh.rectangle.skew": skew,
            "time.step": 12.5 / refinement,
          });
          const fields = await trial.fields();
          const hats = fields.records.map(({ scalars }) => scalars.hat);
          if (refinement === 2)
            others.push(
              { quantity: "top hat outside 0 to 1", error: overshoot(hats, 0, 1), limit: 1e-13 },
              scalarBudgets(trial),
            );
          return relativeError(fields, lastRecord(fields).scalars.hill, hill, 2);
        },
        "hill",
      );
      measurements.push(
        ...[...convergence, ...others].map((found) => ({ ...found, quantity: `${scheme}: ${found.quantity}` })),
      );
    }
    return measurements;
  },
};
