// A particle's own way up and down. Its random steps are taken or refused by Metropolis's rule, so that a cloud that is well
// mixed stays so at any step and under any diffusivity.
import { Flow } from "../flow";
import { Grid } from "../grid";
import { Layers, shapeOf } from "../layers/record";
import { larger, positive, smaller, vector, Vector, xOf, yOf } from "../vectors";
import { interfaceAt, layerOf, thicknessAt } from "./advect";
import { Behaviour, draw, setStatus, SETTLED, Swarm } from "./swarm";
import { Paths, valueAt, Walker, weightOf } from "./walk";

/** A random step spans at most this share of the depth, unless that would take more than so many. */
const LONGEST_STRIDE: f64 = 0.2;
const MOST_STRIDES: f64 = 64;
const FIRST_PURPOSE = 8;

/** Below the surface [m]. */
export function submergenceOf(grid: Grid, flow: Flow, layers: Layers, walker: Walker, triangle: i32): f64 {
  const layer = layerOf(layers, walker, triangle);
  let sum: f64 = 0;
  for (let corner = 0; corner < 3; corner++) {
    const node = grid.cornerNode[3 * triangle + corner];
    const share = layers.share[shapeOf(layers, node) + layer];
    const centre = share > 0 ? layers.submergence[shapeOf(layers, node) + layer] : 1;
    sum +=
      weightOf(walker, corner) * flow.depth[node] * (centre + share * (smaller(1, walker.layer - f64(layer)) - 0.5));
  }
  return sum;
}

/** By at most the depth [m]. Returns 1 if it has met the bed, and -1 for the surface. There it stops, or else `bounces`. */
export function sink(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  walker: Walker,
  triangle: i32,
  distance: f64,
  bounces: bool,
): i32 {
  let layer = layerOf(layers, walker, triangle);
  let share = smaller(1, walker.layer - f64(layer));
  let met = 0;
  for (let left = distance; left !== 0;) {
    const thickness = thicknessAt(grid, flow, layers, walker, triangle, layer);
    const room = (left > 0 ? 1 - share : -share) * thickness;
    if (abs(left) <= abs(room)) {
      share += left / thickness;
      break;
    }
    const way = left > 0 ? 1 : -1;
    const isEnd = layer + way < 0 || layer + way >= layers.triangleLayers[triangle];
    left -= room;
    share = f64(i32(isEnd === way > 0));
    if (isEnd) met = way;
    if (isEnd) left = bounces ? -left : 0;
    else layer += way;
  }
  walker.layer = positive(f64(layer) + share);
  return met;
}

/** How deep it wants to be [m]; negative if it does not mind. */
function goalOf(grid: Grid, flow: Flow, swarm: Swarm, kind: Behaviour, walker: Walker, triangle: i32): f64 {
  const byTide = valueAt(grid, walker, triangle, flow.levelRate) > 0 ? kind.onFlood : kind.onEbb;
  return byTide >= 0 ? byTide : valueAt(grid, walker, triangle, swarm.daylight) > 0 ? kind.byDay : kind.byNight;
}

/**
 * A stride is reach * u + skew * (1 + u * u), with u even between -1 and 1 [m]. Its mean is the diffusivity's slope times the
 * span, and where that slope is constant hardly any is refused.
 */
function strideAt(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  paths: Paths,
  walker: Walker,
  triangle: i32,
  span: f64,
  depth: f64,
): Vector {
  const layer = layerOf(layers, walker, triangle);
  const top = yOf(interfaceAt(grid, layers, paths, walker, triangle, layer));
  const rise = yOf(interfaceAt(grid, layers, paths, walker, triangle, layer + 1)) - top;
  const skew = (0.75 * span * rise) / thicknessAt(grid, flow, layers, walker, triangle, layer);
  const reach = sqrt(6 * span * positive(top + smaller(1, walker.layer - f64(layer)) * rise) + 4 * skew * skew) + 1e-30;
  return smaller(1, (0.5 * depth) / reach) * vector(reach, skew);
}

function stride(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  paths: Paths,
  swarm: Swarm,
  walker: Walker,
  triangle: i32,
  span: f64,
  depth: f64,
  purpose: i32,
): void {
  const before = walker.layer;
  const there = strideAt(grid, flow, layers, paths, walker, triangle, span, depth);
  const drawn = 2 * draw(swarm, walker, purpose) - 1;
  const distance = xOf(there) * drawn + yOf(there) * (1 + drawn * drawn);
  const hasBounced = sink(grid, flow, layers, walker, triangle, distance, true) !== 0;
  const back = strideAt(grid, flow, layers, paths, walker, triangle, span, depth);
  // The draw that would lead back, and how thinly the strides are spread there and here.
  const rest = (hasBounced ? distance : -distance) - yOf(back);
  const backSpread = sqrt(xOf(back) * xOf(back) + 4 * yOf(back) * rest);
  const isTaken =
    abs(2 * rest) <= xOf(back) + backSpread &&
    draw(swarm, walker, purpose + 1) * backSpread < xOf(there) + 2 * yOf(there) * drawn;
  if (!isTaken) walker.layer = before;
}

/** Without layers the water counts as mixed, so a share of those that settle reaches the bed. */
export function moveVertically(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  paths: Paths,
  swarm: Swarm,
  kind: Behaviour,
  walker: Walker,
  triangle: i32,
  seconds: f64,
): void {
  const depth = larger(flow.dryDepth, valueAt(grid, walker, triangle, flow.depth));
  const sticks = swarm.time + walker.end - walker.releaseTime >= kind.stickingAge;
  if (layers.count === 1) {
    if (
      sticks &&
      kind.settling > 0 &&
      draw(swarm, walker, FIRST_PURPOSE) > Math.exp((-kind.settling * seconds) / depth)
    ) {
      walker.layer = 1;
      setStatus(walker, SETTLED);
    }
    return;
  }
  const mixing = kind.isMixed ? valueAt(grid, walker, triangle, paths.mostMixing) : 0;
  const count = larger(
    1,
    smaller(MOST_STRIDES, ceil((6 * mixing * seconds) / (LONGEST_STRIDE * LONGEST_STRIDE * depth * depth))),
  );
  const span = seconds / count;
  const goal = kind.swimming > 0 ? goalOf(grid, flow, swarm, kind, walker, triangle) : -1;
  for (let index = 0; index < i32(count); index++) {
    if (mixing > 0) stride(grid, flow, layers, paths, swarm, walker, triangle, span, depth, FIRST_PURPOSE + 2 * index);
    let distance = kind.settling * span;
    if (goal >= 0) {
      const wanted = goal - submergenceOf(grid, flow, layers, walker, triangle) - distance;
      distance += larger(-kind.swimming * span, smaller(kind.swimming * span, wanted));
    }
    // At the bed and the surface themselves, turbulence may be too weak ever to take it away again.
    if (
      sink(grid, flow, layers, walker, triangle, larger(-depth, smaller(depth, distance)), mixing > 0 && !sticks) > 0 &&
      sticks
    )
      return setStatus(walker, SETTLED);
  }
}
