// Bateman (1910), and its limit for two equal half-lives.
import { largestSize, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const [PARENT, QUICK, SLOW] = [3600, 120, 18_000].map((halfLife) => Math.LN2 / halfLife);

function amountsAt(time: number): Record<string, number> {
  const parent = Math.exp(-PARENT * time);
  const daughter = (share: number, rate: number): number =>
    (share * PARENT * (parent - Math.exp(-rate * time))) / (rate - PARENT);
  const [quick, slow] = [daughter(0.3, QUICK), daughter(0.7, SLOW)];
  const twin = (SLOW / (SLOW - PARENT)) * (slow - 0.7 * PARENT * time * Math.exp(-SLOW * time));
  return { parent, quick, slow, twin, stable: 1 - parent - quick - slow - twin };
}

export const decayChain: Verification = {
  async measure({ run }) {
    const trial = await run();
    const series = trial.stations().get("column") ?? { time: [NaN] };
    const errors = series.time
      .slice(1)
      .flatMap((time, row) =>
        Object.entries(amountsAt(time)).map(
          ([name, exact]) => (series as Record<string, number[]>)[name][row + 1] / exact - 1,
        ),
      );
    return [
      {
        quantity: "worst member at any time, relative",
        error: errors.length > 0 ? largestSize(errors) : NaN,
        limit: 1e-7,
      },
      scalarBudgets(trial),
    ];
  },
};
