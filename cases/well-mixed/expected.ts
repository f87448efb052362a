// The cloud stays even, and the particles that sink take on Rouse's profile.
import { readParticles } from "../../src/analysis/tracks.js";
import type { Verification } from "../verification.js";

const [COUNT, BINS, DEPTH] = [20_000, 20, 10];
/** With 19 degrees of freedom, chance exceeds this once in a thousand times. */
const CHI_SQUARED = 43.8;
const ROUSE = 0.001 / 0.004;

export const wellMixed: Verification = {
  async measure({ run }) {
    const { records } = readParticles((await run()).folder);
    const { z } = records[records.length - 1];
    const counts = new Float64Array(BINS);
    for (const height of z.subarray(0, COUNT)) counts[Math.min(BINS - 1, Math.floor((-height / DEPTH) * BINS))]++;
    const spread = counts.reduce((sum, count) => sum + (count - COUNT / BINS) ** 2 / (COUNT / BINS), 0);
    // The profile is a beta distribution.
    const meanDepth = z.subarray(COUNT).reduce((sum, height) => sum - height, 0) / COUNT;
    return [
      { quantity: "chi-squared of the counts in 20 layers", error: spread, limit: CHI_SQUARED },
      {
        quantity: "mean depth of those that sink, relative",
        error: Math.abs(meanDepth / ((DEPTH * (1 + ROUSE)) / 2) - 1),
        limit: 0.02,
      },
    ];
  },
};
