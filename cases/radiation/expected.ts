// Each half of the hump has left before the end, so what remains was reflected.
import { largestSize, lastRecord, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const HALF_HEIGHT = 0.025;

export const radiation: Verification = {
  async measure({ run }) {
    const [flat, layered] = [await run(), await run({ layers: { sigma: 4 } })];
    return [
      {
        quantity: "reflection [share]",
        error: largestSize(lastRecord(await flat.fields()).level) / HALF_HEIGHT,
        limit: 0.02,
      },
      {
        quantity: "the same in layers [share]",
        error: largestSize(lastRecord(await layered.fields()).level) / HALF_HEIGHT,
        limit: 0.02,
      },
      volumeBudget(flat),
    ];
  },
};
