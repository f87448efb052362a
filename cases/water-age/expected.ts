// Steady: speed a' - diffusivity a'' = 1, with water of no age coming in and no diffusion through the ends.
import { lastRecord, relativeError, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const [LENGTH, SPEED, DIFFUSIVITY] = [10_000, 0.25, 20];

const ageAt = (x: number): number =>
  x / SPEED - (DIFFUSIVITY / SPEED ** 2) * Math.expm1(((x - LENGTH) * SPEED) / DIFFUSIVITY);

export const waterAge: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const { age, renewal_time: renewalTime } = lastRecord(fields).scalars;
    return [
      { quantity: "age, relative L2", error: relativeError(fields, age, ageAt, 2), limit: 0.01 },
      { quantity: "renewal time, which is the same", error: relativeError(fields, renewalTime, ageAt, 2), limit: 0.01 },
      scalarBudgets(trial),
    ];
  },
};
