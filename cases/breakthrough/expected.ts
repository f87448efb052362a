// Ogata and Banks (1961), with retardation and decay as in Bear (1972).
import { erfc, lastRecord, relativeError, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const [SPEED, DIFFUSIVITY, TIME] = [0.1, 2, 8000];
/** Their retardation, and their rate of decay [s-1]. */
const TRACERS = { free: [1, 0], held: [2.5, 0], decaying: [2.5, Math.LN2 / 3600] };

function exactAt(x: number, [retardation, rate]: number[]): number {
  const [speed, diffusivity] = [SPEED / retardation, DIFFUSIVITY / retardation];
  const root = Math.sqrt(speed ** 2 + 4 * rate * diffusivity);
  const term = (sign: number): number =>
    Math.exp(((speed + sign * root) * x) / (2 * diffusivity)) *
    erfc((x + sign * root * TIME) / (2 * Math.sqrt(diffusivity * TIME)));
  return (term(-1) + term(1)) / 2;
}

export const breakthrough: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    return [
      ...Object.entries(TRACERS).map(([name, laws]) => ({
        quantity: `${name}, relative L2`,
        error: relativeError(fields, lastRecord(fields).scalars[name], (x) => exactAt(x, laws), 2),
        limit: 0.01,
      })),
      scalarBudgets(trial),
    ];
  },
};
