import { Layers } from "../layers/record";
import { dot } from "../vectors";

export const VON_KARMAN: f64 = 0.4;

/** Distance between the centres above and below a cell's top [m]. */
export function spacingAt(layers: Layers, cell: i32, depth: f64): f64 {
  return (layers.submergence[cell] - layers.submergence[cell - 1]) * depth;
}

/** Distance of a cell's top below the surface [m]. */
export function topDepth(layers: Layers, cell: i32, depth: f64): f64 {
  return (layers.submergence[cell] - 0.5 * layers.share[cell]) * depth;
}

/** Square of the vertical shear at a cell's top [s-2]. */
export function shearSquared(layers: Layers, cell: i32, depth: f64): f64 {
  const difference = layers.nodeVelocity[cell - 1] - layers.nodeVelocity[cell];
  const spacing = spacingAt(layers, cell, depth);
  return dot(difference, difference) / (spacing * spacing);
}
