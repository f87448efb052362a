import { GRAVITY, largestSize, lastProfile } from "../measures.js";
import type { Verification } from "../verification.js";

const [DEPTH, RIVER, GRADIENT, CONTRACTION, VISCOSITY, DIFFUSIVITY] = [10, 0.005, 4e-4, 7.6e-4, 0.005, 0.002];
const EXCHANGE = (GRAVITY * CONTRACTION * GRADIENT * DEPTH ** 3) / (48 * VISCOSITY);

/** s = z / depth. */
function velocity(s: number): number {
  return 1.5 * RIVER * (1 - s ** 2) + EXCHANGE * (1 - 9 * s ** 2 - 8 * s ** 3);
}

/** Its departure from the depth mean. */
function salinity(s: number): number {
  const byRiver = RIVER * (-7 / 120 + s ** 2 / 4 - s ** 4 / 8);
  const byExchange = EXCHANGE * (-1 / 12 + s ** 2 / 2 - (3 * s ** 4) / 4 - (2 * s ** 5) / 5);
  return ((DEPTH ** 2 * GRADIENT) / DIFFUSIVITY) * (byRiver + byExchange);
}

export const estuarineCirculation: Verification = {
  async measure({ run }) {
    const layers = lastProfile(await run());
    const mean = layers.salinity.reduce((sum, value) => sum + value) / layers.z.length;
    const errorOf = (found: number[], exactAt: (s: number) => number): number => {
      const exact = layers.z.map((height) => exactAt(height / DEPTH));
      return largestSize(found.map((value, layer) => value - exact[layer])) / largestSize(exact);
    };
    return [
      { quantity: "velocity, over its largest", error: errorOf(layers.u, velocity), limit: 0.05 },
      {
        quantity: "stratification, over its largest",
        error: errorOf(
          layers.salinity.map((value) => value - mean),
          salinity,
        ),
        limit: 0.05,
      },
    ];
  },
};
