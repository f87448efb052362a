import { rangeOf } from "./mesh.js";

const SIDE = 1 << 16;

/** Distance along a Hilbert curve that fills a square of SIDE by SIDE points. */
function hilbertDistance(column: number, row: number): number {
  let distance = 0;
  for (let half = SIDE / 2; half > 0; half >>= 1) {
    const isRight = column & half ? 1 : 0;
    const isUp = row & half ? 1 : 0;
    distance += half * half * ((3 * isRight) ^ isUp);
    if (!isUp) {
      const mirror = isRight ? SIDE - 1 : 0;
      const oldColumn = column;
      column = row ^ mirror;
      row = oldColumn ^ mirror;
    }
  }
  return distance;
}

/** The points' positions, sorted along a space-filling curve. */
export function hilbertOrder(x: Float64Array, y: Float64Array): Int32Array {
  const xRange = rangeOf(x);
  const yRange = rangeOf(y);
  const scale = (SIDE - 1) / Math.max(xRange.max - xRange.min, yRange.max - yRange.min);
  // Distance in the high word and position in the low one, so that the native sort does the work.
  const keys = new BigUint64Array(x.length);
  const words = new Uint32Array(keys.buffer);
  for (let point = 0; point < x.length; point++) {
    words[2 * point] = point;
    words[2 * point + 1] = hilbertDistance(
      Math.floor((x[point] - xRange.min) * scale),
      Math.floor((y[point] - yRange.min) * scale),
    );
  }
  keys.sort();
  return new Int32Array(x.length).map((_, position) => words[2 * position]);
}
