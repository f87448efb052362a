// The concentration falls as exp(-settling * height / diffusivity), and keeps its depth mean.
import { GRAVITY, largestSize, lastProfile, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const [DEPTH, DIFFUSIVITY] = [10, 0.004];
const STOKES = (GRAVITY * (2650 / 1025 - 1) * 8e-5 ** 2) / 18e-6;
const CLASSES = { silt: [0.001, 0.1], clay: [0.0002, 0.3], sand: [STOKES, 0.02] };

export const settlingProfile: Verification = {
  async measure({ run }) {
    const trial = await run();
    const layers = lastProfile(trial);
    const half = DEPTH / layers.z.length / 2;
    const errors = Object.entries(CLASSES).map(([name, [settling, mean]]) => {
      const below = (height: number): number => Math.expm1((-settling * (height + DEPTH)) / DIFFUSIVITY);
      const inLayer = (height: number): number =>
        (mean * DEPTH * (below(height + half) - below(height - half))) / below(0) / (2 * half);
      const error = largestSize(layers.z.map((height, layer) => layers[name][layer] / inLayer(height) - 1));
      return { quantity: `${name} in the worst layer, relative`, error, limit: 0.02 };
    });
    return [...errors, scalarBudgets(trial)];
  },
};
