// Under a stress, the square of the depth grows by 2 stress / (density g) for each metre. Under a pressure, the level falls by it over density g.
import { GRAVITY, volumeBudget } from "../measures.js";
import type { Trial, Verification } from "../verification.js";

const WEIGHT = 1025 * GRAVITY;
const STRESS = 1.225 * 1e-3 * (0.75 + 0.067 * 20) * 20 ** 2;
const DISTANCE = 18_000;

function depthsOf(trial: Trial): number[] {
  return [...trial.stations().values()].map(({ depth }) => depth[depth.length - 1]);
}

export const windSetUp: Verification = {
  async measure({ run }) {
    const windy = await run();
    const [west, east] = depthsOf(windy);
    const [low, high] = depthsOf(await run({ weather: { pressure: "100000 + x / 10" } }));
    return [
      {
        quantity: "wind set-up [share]",
        error: Math.abs((east ** 2 - west ** 2) / ((2 * STRESS * DISTANCE) / WEIGHT) - 1),
        limit: 0.01,
      },
      {
        quantity: "inverse barometer [share]",
        error: Math.abs((low - high) / (DISTANCE / 10 / WEIGHT) - 1),
        limit: 0.01,
      },
      volumeBudget(windy),
    ];
  },
};
