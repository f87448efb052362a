/** The two rising points around a place, and its share of the way between them. Beyond an end, both are that end. */
export function bracket(points: ArrayLike<number>, at: number): [low: number, high: number, share: number] {
  let [low, high] = [0, points.length - 1];
  if (at <= points[low]) return [low, low, 0];
  if (at >= points[high]) return [high, high, 0];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle] <= at) low = middle;
    else high = middle;
  }
  return [low, high, (at - points[low]) / (points[high] - points[low])];
}

/** Linear between rising points, and constant beyond them. */
export function interpolate(points: ArrayLike<number>, at: number, valueOf: (index: number) => number): number {
  const [low, high, share] = bracket(points, at);
  const first = valueOf(low);
  return low === high ? first : first + share * (valueOf(high) - first);
}

/** A table of rising values and what belongs to each. */
export type Curve = [at: number, value: number][];

/** Its value, and its slope there. It is constant before its start, and goes straight on beyond its end. */
export function followCurve(curve: Curve, at: number): [value: number, slope: number] {
  if (at <= curve[0][0]) return [curve[0][1], 0];
  const next = curve.findIndex(([point]) => point >= at);
  const [[from, low], [to, high]] = next < 0 ? curve.slice(-2) : curve.slice(next - 1);
  const slope = (high - low) / (to - from);
  return [low + slope * (at - from), slope];
}
