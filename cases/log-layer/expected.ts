import { GRAVITY, largestSize, lastProfile } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

const [DEPTH, SLOPE, ROUGHNESS] = [10, 2e-5, 0.001];
const MIXING = { "k-epsilon": "k-epsilon", "k-omega": "k-omega", "mixing length": { richardson: "munk-anderson" } };

export const logLayer: Verification = {
  async measure({ run }) {
    const friction = Math.sqrt(GRAVITY * DEPTH * SLOPE);
    const measurements: Measurement[] = [];
    for (const [name, turbulence] of Object.entries(MIXING)) {
      const { z, u } = lastProfile(await run({ "physics.turbulence": turbulence }));
      const misses = z.map(
        (height, layer) => u[layer] / ((friction / 0.4) * Math.log((height + DEPTH) / ROUGHNESS)) - 1,
      );
      measurements.push({
        quantity: `${name}: velocity in the worst layer, relative`,
        error: largestSize(misses),
        limit: 0.03,
      });
    }
    return measurements;
  },
};
