import { GRAVITY, relativeError, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const [DEPTH, RADIUS, FIRST_SHORE] = [10, 1000, 800];
const SWING = (RADIUS ** 2 - FIRST_SHORE ** 2) / (RADIUS ** 2 + FIRST_SHORE ** 2);
const FREQUENCY = Math.sqrt(8 * GRAVITY * DEPTH) / RADIUS;

function exactDepth(radius: number, time: number): number {
  const height = Math.sqrt(1 - SWING ** 2) / (1 - SWING * Math.cos(FREQUENCY * time));
  return Math.max(0, DEPTH * (height - ((height * radius) / RADIUS) ** 2));
}

export const thackerBowl: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const errors = fields.records.map(({ depth, time }) =>
      relativeError(fields, depth, (x, y) => exactDepth(Math.hypot(x, y), time), 1),
    );
    return [
      { quantity: "depth after two periods, relative L1", error: errors[errors.length - 1], limit: 0.02 },
      { quantity: "depth at the worst quarter period, relative L1", error: Math.max(...errors), limit: 0.02 },
      volumeBudget(trial),
    ];
  },
};
