// Streeter and Phelps (1925) with a demand of the bed. Half of the BOD on fixed solids, where it does not decay, changes nothing
// in the steady state; a front would only take longer to pass.
import { lastRecord, relativeError, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

/** [m a day], [1 a day] and [g m-3 a day] */
const [SPEED, OXIDATION, REAERATION, BED] = [0.2 * 86_400, 0.35, 0.8, 0.5];

const bodAt = (x: number): number => 20 * Math.exp((-OXIDATION * x) / SPEED);

function deficitAt(x: number): number {
  const fading = Math.exp((-REAERATION * x) / SPEED);
  return (OXIDATION * (bodAt(x) - 20 * fading)) / (REAERATION - OXIDATION) + fading + (BED / REAERATION) * (1 - fading);
}

export const oxygenSag: Verification = {
  async measure({ run }) {
    const trials = { "": await run(), ", retarded": await run({ "tracers.bod.sorption": { solids: 1, linear: 1 } }) };
    const measurements = [];
    for (const [label, trial] of Object.entries(trials)) {
      const fields = await trial.fields();
      const { bod, oxygen } = lastRecord(fields).scalars;
      const deficit = oxygen.map((value) => 9 - value);
      measurements.push(
        { quantity: `BOD${label}, relative L2`, error: relativeError(fields, bod, bodAt, 2), limit: 0.01 },
        {
          quantity: `oxygen deficit${label}, relative L2`,
          error: relativeError(fields, deficit, deficitAt, 2),
          limit: 0.01,
        },
      );
    }
    return [...measurements, scalarBudgets(trials[", retarded"])];
  },
};
