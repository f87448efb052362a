// Rouse's profile, from van Rijn's concentration at a twentieth of the depth. Nothing is fitted to the run.
import { GRAVITY, largestSize, lastProfile, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const [DEPTH, SLOPE, DIAMETER, SETTLING, REFERENCE] = [5, 1e-4, 1e-4, 0.008, 0.25];
const FRICTION = Math.sqrt(GRAVITY * DEPTH * SLOPE);
const ROUSE = SETTLING / (0.4 * FRICTION);
const SIZE = DIAMETER * Math.cbrt((1.65 * GRAVITY) / 1e-12);
const AT_REFERENCE = (2650 * 0.015 * DIAMETER * ((1000 * FRICTION ** 2) / 0.15 - 1) ** 1.5) / (REFERENCE * SIZE ** 0.3);

function concentration(height: number): number {
  return AT_REFERENCE * ((REFERENCE * (DEPTH - height)) / (height * (DEPTH - REFERENCE))) ** ROUSE;
}

export const rouseProfile: Verification = {
  async measure({ run }) {
    const trial = await run();
    const { z, sand } = lastProfile(trial);
    const misses = z.map((height, layer) => sand[layer] / concentration(height + DEPTH) - 1);
    const rouse = trial.stations().get("column")?.sand_rouse.at(-1) ?? NaN;
    return [
      { quantity: "concentration in the worst layer, relative", error: largestSize(misses), limit: 0.05 },
      { quantity: "Rouse number, relative", error: Math.abs(rouse / ROUSE - 1), limit: 0.01 },
      scalarBudgets(trial),
    ];
  },
};
