// Brier's skill: 1 less the squared error, over that of a bed that had not moved.
import { readFileSync } from "node:fs";
import { interpolate } from "../../src/forcing/interpolation.js";
import { lastRecord, scalarBudgets, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const MEASURED = "data/trench/experimental_data.csv";

export const migratingTrench: Verification = {
  data: MEASURED,
  async measure({ run, dataFile }) {
    const points = readFileSync(dataFile(MEASURED), "utf8")
      .trim()
      .split(/\s+/)
      .map((line) => line.split(",").map(Number));
    const trial = await run();
    const fields = await trial.fields();
    const { x, y, bed } = fields;
    const axis = [...x.keys()]
      .filter((node) => Math.abs(y[node] - 0.2) < 1e-9)
      .sort((left, right) => x[left] - x[right]);
    const along = Float64Array.from(axis, (node) => x[node]);
    const squaredError = (levelAt: (node: number) => number): number =>
      points.reduce(
        (sum, [at, level]) => sum + (interpolate(along, at, (index) => levelAt(axis[index])) - level) ** 2,
        0,
      );
    const change = lastRecord(fields).scalars.bed_change;
    const error = squaredError((node) => bed[node] + change[node]);
    return [
      { quantity: "1 - Brier skill score", error: error / squaredError((node) => bed[node]), limit: 0.2 },
      { quantity: "bed, rms [m]", error: Math.sqrt(error / points.length) },
      volumeBudget(trial),
      scalarBudgets(trial),
    ];
  },
};
