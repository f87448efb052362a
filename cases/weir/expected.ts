// A broad crest: critical flow on it, or Bernoulli's law where the tail water stands above two thirds of the head.
import { readTransects } from "../../src/analysis/read-results.js";
import { GRAVITY, volumeBudget } from "../measures.js";
import type { Trial, Verification } from "../verification.js";

const WIDTH = 50;

function errorOf({ folder }: Trial, expected: number): number {
  return Math.abs(readTransects(folder).get("weir")!.discharge.at(-1)! / expected - 1);
}

export const weir: Verification = {
  async measure({ run }) {
    const [free, drowned] = [await run(), await run({ "boundaries.1.level": 1.3 })];
    return [
      {
        quantity: "free discharge [share]",
        error: errorOf(free, WIDTH * (2 / 3) ** 1.5 * Math.sqrt(GRAVITY)),
        limit: 0.01,
      },
      {
        quantity: "drowned discharge [share]",
        error: errorOf(drowned, WIDTH * 0.8 * Math.sqrt(2 * GRAVITY * 0.2)),
        limit: 0.01,
      },
      volumeBudget(drowned),
    ];
  },
};
