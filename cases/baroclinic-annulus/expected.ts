import type { FieldResults } from "../../src/analysis/read-results.js";
import type { Laboratory, Measurement, Verification } from "../verification.js";
import { FREQUENCY, type Solution, solve } from "./solution.js";

const [INNER, OUTER, SCALE] = [40_000, 100_000, 1e-5];
const QUANTITIES = [
  { name: "temperature", power: 0, limit: 0.03 },
  { name: "radial", power: 1, limit: 0.03 },
  { name: "upward", power: 2, limit: 0.1 },
] as const;

/**
 * The largest error at two times a quarter period apart, over the largest amplitude. The open arcs are left out: their
 * cells take water from outside instead of from above and below.
 */
function errorsOf({ x, y, layerCount, records }: FieldResults, solution: Solution): number[] {
  return QUANTITIES.map(({ name, power }) => {
    const amplitudes = Array.from({ length: layerCount }, (_, layer) => solution[name](-(layer + 0.5) / layerCount));
    let worst = 0;
    for (const { time, layers } of records.slice(-2)) {
      x.forEach((east, node) => {
        const radius = Math.hypot(east, y[node]);
        if (radius < INNER + 1 || radius > OUTER - 1) return;
        amplitudes.forEach((amplitude, layer) => {
          const cell = node * layerCount + layer;
          const radial = (layers.u[cell] * east + layers.v[cell] * y[node]) / radius;
          const found = { temperature: layers.temperature[cell], radial, upward: layers.w[cell] }[name] / SCALE;
          worst = Math.max(worst, Math.abs(found - radius ** power * amplitude.at(FREQUENCY * time)));
        });
      });
    }
    return worst / (OUTER ** power * Math.max(...amplitudes.map(({ size }) => size)));
  });
}

async function measureTest(run: Laboratory["run"], test: string, viscosity: number): Promise<Measurement[]> {
  const solution = solve(viscosity);
  const { real, imaginary } = solution.level.times(SCALE);
  const level = `(x^2 + y^2) * (${real} * cos(${FREQUENCY} * t) - ${imaginary} * sin(${FREQUENCY} * t))`;
  const errorsAt = async (coarsening: number): Promise<number[]> => {
    const trial = await run({
      "mesh.annulus.cells": [24 / coarsening, 32 / coarsening],
      "layers.sigma": 16 / coarsening,
      "time.step": 150 * coarsening,
      "physics.turbulence.viscosity": `${viscosity} * bed^2`,
      boundaries: ["inner", "outer"].map((at) => ({ at, level })),
    });
    return errorsOf(await trial.fields(), solution);
  };
  const [coarse, fine] = [await errorsAt(2), await errorsAt(1)];
  return QUANTITIES.flatMap(({ name, limit }, index) => {
    const quantity = `${test}: ${name === "temperature" ? name : `${name} velocity`}`;
    return [
      { quantity: `${quantity}, over its largest amplitude`, error: fine[index], limit },
      {
        quantity: `${quantity}, error over that at half the resolution`,
        error: fine[index] / coarse[index],
        limit: 0.7,
      },
    ];
  });
}

export const baroclinicAnnulus: Verification = {
  measure: async ({ run }) => [
    ...(await measureTest(run, "test 1", 1e-5)),
    ...(await measureTest(run, "test 2", 1e-4)),
  ],
};
