import { largestSize } from "../measures.js";
import type { Measurement, Trial, Verification } from "../verification.js";

const LAYERS = {
  sigma: { sigma: 20 },
  stretched: { sigma: 20, stretch: { surface: 5, bed: 1 } },
  z: { z: 20 },
  hybrid: { sigma: 5, z: 15, transition: 450 },
};

/** In any triangle at the end, or at any node on the way [m s-1]. */
async function fastest(trial: Trial): Promise<number> {
  const speeds = (await trial.fields()).records.map(({ layers: { u, v } }) =>
    largestSize(u.map((east, cell) => Math.hypot(east, v[cell]) || 0)),
  );
  return Math.max(trial.summary.maxSpeed, ...speeds);
}

export const seamount: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    for (const [name, layers] of Object.entries(LAYERS)) {
      const linear = { layers, "initial.temperature": "5 + 7e-4 * z", "time.duration": "1d" };
      measurements.push(
        {
          quantity: `${name} layers: fastest current in 5 days [m/s]`,
          error: await fastest(await run({ layers })),
          limit: 0.01,
        },
        {
          quantity: `${name} layers: the same in a day of linear stratification`,
          error: await fastest(await run(linear)),
          limit: 1e-10,
        },
      );
    }
    return measurements;
  },
};
