import { GRAVITY, lastRecord, relativeError } from "../measures.js";
import type { Verification } from "../verification.js";

const bell = (x: number, y: number): number => Math.exp(0.5 - (x ** 2 + y ** 2) / 8e8);

export const geostrophicVortex: Verification = {
  async measure({ run }) {
    const fields = await (await run()).fields();
    const { level, v } = lastRecord(fields);
    return [
      {
        quantity: "level after 10 days, relative L2",
        error: relativeError(fields, level, (x, y) => -(0.4 * bell(x, y) + 0.02 * bell(x, y) ** 2) / GRAVITY, 2),
        limit: 0.03,
      },
      {
        quantity: "velocity after 10 days, relative L2",
        error: relativeError(fields, v, (x, y) => 1e-5 * x * bell(x, y), 2),
        limit: 0.05,
      },
    ];
  },
};
