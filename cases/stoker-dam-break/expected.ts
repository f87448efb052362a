import type { FieldResults } from "../../src/analysis/read-results.js";
import { DAM, rarefactionDepth, RESERVOIR_DEPTH, RESERVOIR_WAVE_SPEED } from "../dam-break.js";
import { fittedSlope, GRAVITY, lastRecord, nodeAreas, relativeError } from "../measures.js";
import type { Verification } from "../verification.js";

const [TAILWATER, WIDTH] = [1, 10];

/** Behind the bore, the velocity that the rarefaction gives equals the one that mass and momentum demand. */
function stokerBore(): { depth: number; speed: number } {
  const speedOf = (depth: number): number => Math.sqrt((GRAVITY * depth * (depth + TAILWATER)) / (2 * TAILWATER));
  let [low, high] = [TAILWATER, RESERVOIR_DEPTH];
  while (high - low > 1e-12) {
    const depth = (low + high) / 2;
    if (2 * (RESERVOIR_WAVE_SPEED - Math.sqrt(GRAVITY * depth)) > speedOf(depth) * (1 - TAILWATER / depth)) low = depth;
    else high = depth;
  }
  return { depth: low, speed: speedOf(low) };
}

const BORE = stokerBore();

/** The bore stands where the water behind it, half its height or more, ends on average. */
function boreSpeedError(fields: FieldResults): number {
  const areas = nodeAreas(fields);
  const records = fields.records.slice(1);
  const places = records.map(
    ({ depth }) =>
      areas.reduce((sum, area, node) => sum + (depth[node] > (BORE.depth + TAILWATER) / 2 ? area : 0), 0) / WIDTH,
  );
  return Math.abs(
    fittedSlope(
      records.map(({ time }) => time),
      places,
    ) /
      BORE.speed -
      1,
  );
}

export const stokerDamBreak: Verification = {
  async measure({ run }) {
    const fields = await (await run()).fields();
    const { depth, time } = lastRecord(fields);
    const exact = (x: number): number =>
      x - DAM > BORE.speed * time ? TAILWATER : Math.max(BORE.depth, rarefactionDepth(x, time));
    const finer = await (await run({ "mesh.rectangle.cells": [1600, 16] })).fields();
    const coarser = await (await run({ "mesh.rectangle.cells": [100, 1] })).fields();
    return [
      { quantity: "depth, relative L1", error: relativeError(fields, depth, exact, 1), limit: 0.01 },
      { quantity: "bore speed with 100 cells, relative", error: boreSpeedError(coarser), limit: 0.02 },
      { quantity: "bore speed with 400 cells, relative", error: boreSpeedError(fields), limit: 0.005 },
      { quantity: "bore speed with 1600 cells, relative", error: boreSpeedError(finer), limit: 0.00125 },
    ];
  },
};
