// Under a flat surface the load is A (q / depth)^3, so each level of the bed travels at 3 A q^3 / (depth^4 (1 - porosity)).
import { GRAVITY, lastRecord, nodeAreas, scalarBudgets, volumeBudget } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

const [DEPTH, DISCHARGE, POROSITY, START, FACTOR] = [10, 5, 0.4, 2000, 240];
const COEFFICIENT = (8 * 0.0025 ** 1.5) / (1.65 * GRAVITY);

const hump = (x: number): number => (Math.abs(x - 400) < 100 ? Math.cos((Math.PI * (x - 400)) / 200) ** 2 : 0);

/** By bisection for where its characteristic began. It holds until the front breaks. */
function exactHeight(x: number, time: number): number {
  let [low, high] = [x - 500, x];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    const speed = (3 * COEFFICIENT * DISCHARGE ** 3) / ((DEPTH - hump(middle)) ** 4 * (1 - POROSITY));
    if (middle + speed * time > x) high = middle;
    else low = middle;
  }
  return hump(low);
}

export const migratingHump: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    const errors: number[] = [];
    let excess = 0;
    for (const cells of [100, 200, 400]) {
      const trial = await run({ "mesh.rectangle.cells": [cells, cells / 100], "time.step": 4000 / cells });
      const fields = await trial.fields();
      const { scalars, time } = lastRecord(fields);
      const heights = fields.bed.map((bed, node) => bed + DEPTH + scalars.bed_change[node]);
      const areas = nodeAreas(fields);
      const misses = heights.map(
        (height, node) => areas[node] * Math.abs(height - exactHeight(fields.x[node], FACTOR * (time - START))),
      );
      errors.push(misses.reduce((sum, miss) => sum + miss) / (100 * 10));
      const bank = [...heights.keys()]
        .filter((node) => fields.y[node] === 0)
        .sort((left, right) => fields.x[left] - fields.x[right]);
      const variation = bank
        .slice(1)
        .reduce((sum, node, index) => sum + Math.abs(heights[node] - heights[bank[index]]), 0);
      excess = Math.max(excess, variation - 2 * Math.max(...bank.map((node) => heights[node])));
      if (cells === 400) measurements.push(volumeBudget(trial), scalarBudgets(trial));
    }
    return [
      { quantity: "bed on the finest mesh, L1 over the hump's volume", error: errors[2], limit: 0.01 },
      {
        quantity: "the error over that at half the resolution, at worst",
        error: Math.max(errors[1] / errors[0], errors[2] / errors[1]),
        limit: 0.6,
      },
      { quantity: "rise and fall beyond a single crest [m]", error: excess, limit: 0.01 },
      ...measurements,
    ];
  },
};
