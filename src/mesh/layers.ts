// The vertical grid. Every kind comes down to the share of a column's depth that each layer takes, from the top down.

import { tile } from "./lists.js";

/** How a basin that is one column narrows downwards. The kernels' `Layers` says what these mean. */
export interface Hypsography {
  hollow: number;
  volumeShare: number[];
  aperture: number[];
}

/** Terrain-following layers above level ones. Either part may be missing. */
export interface LayerScheme {
  count: number;
  /** The terrain-following interfaces, from 0 at the surface to 1; only [0] if there are none. */
  sigma: number[];
  stretch?: { surface: number; bed: number; depth: number };
  /** The level interfaces, as distances below `top`. The terrain-following layers end at the first [m]. */
  depths: number[];
  /** The level of the surface at which those interfaces are level [m]. */
  top: number;
  /** A cell that the bed cuts to less than this share of its layer joins the one above. */
  thinnest: number;
  hypsography?: Hypsography;
}

export const ONE_LAYER: LayerScheme = { count: 1, sigma: [0, 1], depths: [], top: 0, thinnest: 0 };

/** Land is laid out like water of this depth [m]. */
const LEAST_DEPTH = 1e-3;

/** Shchepetkin's double stretching, which fades out in water shallower than its `depth`. */
function stretched(sigma: number, depth: number, stretch: NonNullable<LayerScheme["stretch"]>): number {
  let curve = stretch.surface > 0 ? (Math.cosh(stretch.surface * sigma) - 1) / (Math.cosh(stretch.surface) - 1) : sigma;
  if (stretch.bed > 0) curve = Math.expm1(-stretch.bed * curve) / Math.expm1(-stretch.bed);
  return (stretch.depth * sigma + depth * curve) / (stretch.depth + depth);
}

/** The interfaces of a column, from 0 at the surface to 1 at the bed. */
export function interfacesAt({ sigma, stretch, depths, top, thinnest }: LayerScheme, bed: number): number[] {
  const depth = Math.max(top - bed, LEAST_DEPTH);
  const levels = depths.filter(
    (level, index) =>
      level === 0 || (index + 1 < depths.length && depth - level > thinnest * (depths[index + 1] - level)),
  );
  const following = levels.at(0) ?? depth;
  const upper = sigma.slice(0, -1).map((share) => following * (stretch ? stretched(share, following, stretch) : share));
  return [...upper, ...levels, depth].map((distance) => distance / depth);
}

/** Whether all columns are divided alike. */
export function isEven({ depths, stretch }: LayerScheme): boolean {
  return depths.length === 0 && !stretch;
}

/** The kernels' `Layers` says what each array means. */
export interface Columns {
  nodeLayers: Int32Array;
  share: Float64Array;
  submergence: Float64Array;
}

export function layOutColumns(scheme: LayerScheme, bed: Float64Array): Columns {
  const { count } = scheme;
  const nodeLayers = new Int32Array(bed.length);
  const share = new Float64Array(bed.length * count);
  const submergence = new Float64Array(share.length);
  const isAlike = isEven(scheme);
  for (let node = 0; node < (isAlike ? 1 : bed.length); node++) {
    const interfaces = isAlike ? scheme.sigma : interfacesAt(scheme, bed[node]);
    nodeLayers[node] = interfaces.length - 1;
    for (let layer = 0, cell = node * count; layer < count; layer++, cell++) {
      const isReal = layer < nodeLayers[node];
      share[cell] = isReal ? interfaces[layer + 1] - interfaces[layer] : 0;
      submergence[cell] = isReal ? interfaces[layer] + share[cell] / 2 : submergence[cell - 1];
    }
  }
  if (isAlike) {
    nodeLayers.fill(count);
    for (const values of [share, submergence]) tile(values.subarray(0, count), values);
  }
  return { nodeLayers, share, submergence };
}
