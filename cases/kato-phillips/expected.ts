import { lastProfile } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

/** Price's fit to the experiment, 1.05 u* sqrt(t / N), after a day [m]. */
const DEPTH = 30.9;

export const katoPhillips: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    for (const closure of ["k-epsilon", "k-omega", "k-kl", "gen", "mellor-yamada"]) {
      const { z, temperature } = lastProfile(await run({ "physics.turbulence": closure }));
      const steps = temperature.slice(1).map((below, layer) => temperature[layer] - below);
      const sharpest = steps.indexOf(Math.max(...steps));
      const depth = -(z[sharpest] + z[sharpest + 1]) / 2;
      measurements.push({
        quantity: `${closure}: depth of the strongest stratification (${depth.toFixed(1)} m), relative`,
        error: Math.abs(depth / DEPTH - 1),
        limit: 0.05,
      });
    }
    return measurements;
  },
};
