import { GRAVITY, lastRecord, relativeError, secondOrder } from "../measures.js";
import type { Verification } from "../verification.js";

const [WAVENUMBER_X, WAVENUMBER_Y] = [Math.PI / 10_000, Math.PI / 5000];
const FREQUENCY = Math.sqrt(GRAVITY * 10) * Math.hypot(WAVENUMBER_X, WAVENUMBER_Y);

export const seiche: Verification = {
  measure: ({ run }) =>
    secondOrder([1, 2, 4, 8], 2e-3, async (refinement) => {
      const fields = await (
        await run({ "mesh.rectangle.cells": [16 * refinement, 8 * refinement], "time.step": 20 / refinement })
      ).fields();
      const { level, time } = lastRecord(fields);
      return relativeError(
        fields,
        level,
        (x, y) => 1e-5 * Math.cos(WAVENUMBER_X * x) * Math.cos(WAVENUMBER_Y * y) * Math.cos(FREQUENCY * time),
        2,
      );
    }),
};
