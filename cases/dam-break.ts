// The rarefaction that both dam breaks share.
import { GRAVITY } from "./measures.js";

export const [DAM, RESERVOIR_DEPTH] = [500, 5];
export const RESERVOIR_WAVE_SPEED = Math.sqrt(GRAVITY * RESERVOIR_DEPTH);

/** Ritter's solution [m]. */
export function rarefactionDepth(x: number, time: number): number {
  return Math.min(RESERVOIR_DEPTH, Math.max(0, 2 * RESERVOIR_WAVE_SPEED - (x - DAM) / time) ** 2 / (9 * GRAVITY));
}
