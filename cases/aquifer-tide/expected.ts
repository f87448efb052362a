// The amplitude falls as exp(-k x) and the lag is k x, with k = sqrt(pi storativity / (period transmissivity)).
import { largestSize } from "../measures.js";
import type { Verification } from "../verification.js";

const [AMPLITUDE, PERIOD, SAMPLES] = [0.5, 43_200, 24];
const WAVENUMBER = Math.sqrt((Math.PI * 0.001) / (PERIOD * 0.004));

export const aquiferTide: Verification = {
  async measure({ run }) {
    const trial = await run();
    const errors = Array.from(trial.stations(), ([distance, { time, aquifer_head: head }]) => {
      const [inStep, behind] = [Math.sin, Math.cos].map((part) =>
        head
          .slice(-SAMPLES)
          .reduce(
            (sum, value, row) =>
              sum + (2 * value * part((2 * Math.PI * time[time.length - SAMPLES + row]) / PERIOD)) / SAMPLES,
            0,
          ),
      );
      const exact = WAVENUMBER * Number(distance);
      return [Math.hypot(inStep, behind) / (AMPLITUDE * Math.exp(-exact)) - 1, Math.atan2(-behind, inStep) / exact - 1];
    });
    const { volume, aquifer } = trial.summary.budgets;
    return [
      {
        quantity: "amplitude at the worst of four wells, relative",
        error: largestSize(errors.map(([amplitude]) => amplitude)),
        limit: 0.02,
      },
      { quantity: "lag, relative", error: largestSize(errors.map(([, lag]) => lag)), limit: 0.02 },
      {
        quantity: "budgets of the sea and the aquifer, relative",
        error: Math.max(volume.relativeError, aquifer.relativeError),
        limit: 1e-12,
      },
    ];
  },
};
