import { GRAVITY, lastRecord, relativeError, secondOrder } from "../measures.js";
import type { Laboratory, Verification } from "../verification.js";

/** The current crosses `courant` cells in a step. */
async function levelError(run: Laboratory["run"], cells: number, courant: number): Promise<number> {
  const fields = await (
    await run({ "mesh.rectangle.cells": [cells, cells], "time.step": (courant * 1000) / cells })
  ).fields();
  return relativeError(
    fields,
    lastRecord(fields).level,
    (x, y) => (-0.5 * Math.exp(1 - (x ** 2 + y ** 2) / 1e4)) / GRAVITY,
    2,
  );
}

export const whirlpool: Verification = {
  measure: async ({ run }) => [
    ...(await secondOrder([1, 2, 4], 0.02, (refinement) => levelError(run, 30 * refinement, 0.6))),
    { quantity: "level at Courant number 4.8, relative L2", error: await levelError(run, 80, 4.8), limit: 0.1 },
  ],
};
