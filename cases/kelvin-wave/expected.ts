import { GRAVITY, lastRecord, relativeError } from "../measures.js";
import type { Verification } from "../verification.js";

const SPEED = Math.sqrt(GRAVITY * 10);

export const kelvinWave: Verification = {
  async measure({ run }) {
    const fields = await (await run()).fields();
    const { level, time } = lastRecord(fields);
    const exact = (x: number, y: number): number =>
      0.001 * Math.exp(-(((x - 500_000 - SPEED * time) / 150_000) ** 2) - (y * 1e-4) / SPEED);
    return [
      {
        quantity: "level after 10 Rossby radii, relative L2",
        error: relativeError(fields, level, exact, 2),
        limit: 0.03,
      },
    ];
  },
};
