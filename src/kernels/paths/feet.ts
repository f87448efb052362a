// Semi-Lagrangian advection: each cell takes the velocity that was at the foot of its path.
import { CellVectorPairs, CellVectors, LinkVectors } from "../arrays";
import { CLOSED, Flow } from "../flow";
import { Grid } from "../grid";
import { Layers } from "../layers/record";
import { clamped, fewer, highest, lowest, positive, smaller, Vector, xOf, yOf, zero } from "../vectors";
import { advect, ADVECTED } from "./advect";
import { Paths, sendAway, triangleOf, Walker, WALKER_WIDTH, walkerAt, weightOf } from "./walk";

/** A path starts this far inside a triangle, so that it has no two sides to choose from [1]. */
const INSET: f64 = 1e-9;

@unmanaged
export class Feet {
  rank: f64;
  /** Of the cells' velocity, along x and along y [s-1]. */
  slopes: CellVectorPairs;
  result: CellVectors;
}

export function fitVelocity(grid: Grid, flow: Flow, layers: Layers, feet: Feet, linkSlope: LinkVectors): void {
  for (let cell = 0; cell < grid.ownNodeCount * layers.count; cell++) {
    const node = cell / layers.count;
    let alongX = zero();
    let alongY = zero();
    for (let link = grid.firstLink[node], end = grid.firstLink[node + 1]; link < end; link++) {
      const other = grid.linkNode[link];
      if (flow.depth[other] <= flow.dryDepth) continue;
      const difference = layers.nodeVelocity[cell + (other - node) * layers.count] - layers.nodeVelocity[cell];
      alongX = alongX + linkSlope.xAt(link) * difference;
      alongY = alongY + linkSlope.yAt(link) * difference;
    }
    feet.slopes[2 * cell] = alongX;
    feet.slopes[2 * cell + 1] = alongY;
  }
}

/** Half of each corner's own slope makes it exact for a parabola. It stays within what the corners and their slopes span. */
function sampleLayer(grid: Grid, layers: Layers, feet: Feet, walker: Walker, triangle: i32, layer: i32): Vector {
  let place = zero();
  for (let corner = 0; corner < 3; corner++)
    place = place - weightOf(walker, corner) * grid.cornerOffset[3 * triangle + corner];
  let sum = zero();
  let low = layers.nodeVelocity[grid.cornerNode[3 * triangle] * layers.count + layer];
  let high = low;
  for (let corner = 0; corner < 3; corner++) {
    const cell = grid.cornerNode[3 * triangle + corner] * layers.count + layer;
    const half = 0.5 * (place + grid.cornerOffset[3 * triangle + corner]);
    const own = layers.nodeVelocity[cell];
    sum =
      sum +
      weightOf(walker, corner) * (own + xOf(half) * feet.slopes[2 * cell] + yOf(half) * feet.slopes[2 * cell + 1]);
    low = lowest(low, own);
    high = highest(high, own);
  }
  return clamped(sum, low, high);
}

/** An answer for another subdomain goes there as the walker's `sum`. */
function findFoot(grid: Grid, flow: Flow, layers: Layers, paths: Paths, feet: Feet, walker: Walker): void {
  if (walker.phase <= ADVECTED) {
    if (!advect(grid, flow, layers, paths, walker)) return sendAway(paths, walker);
    const triangle = triangleOf(paths, walker);
    const below = positive(walker.layer - 0.5);
    const upper = fewer(i32(below), layers.count - 1);
    walker.sum = sampleLayer(grid, layers, feet, walker, triangle, upper);
    if (upper + 1 < layers.count)
      walker.sum =
        walker.sum +
        smaller(1, below - f64(upper)) * (sampleLayer(grid, layers, feet, walker, triangle, upper + 1) - walker.sum);
    walker.phase++;
    walker.peer = walker.home;
  }
  if (walker.home === feet.rank) feet.result[i32(walker.id)] = walker.sum;
  else sendAway(paths, walker);
}

/** Returns false if no triangle at the node has water. */
function startAt(grid: Grid, flow: Flow, paths: Paths, walker: Walker, node: i32): bool {
  for (
    let ring = grid.firstInRing[node];
    flow.depth[node] > flow.dryDepth && ring < grid.firstInRing[node + 1];
    ring++
  ) {
    const triangle = grid.ringTriangle[ring];
    if (flow.openness[triangle] === CLOSED) continue;
    walker.triangle = f64(paths.wholeTriangle[triangle]);
    walker.second = grid.cornerNode[3 * triangle + 1] === node ? 1 - 2 * INSET : INSET;
    walker.third = grid.cornerNode[3 * triangle + 2] === node ? 1 - 2 * INSET : INSET;
    return true;
  }
  return false;
}

/** For the own cells from one on, until there is no room for more to leave. Returns the next. */
export function traceFeet(grid: Grid, flow: Flow, layers: Layers, paths: Paths, feet: Feet, from: i32): i32 {
  const walker = walkerAt(paths.walker, 0, WALKER_WIDTH);
  let cell = from;
  for (; cell < grid.ownNodeCount * layers.count && paths.leavingCount < paths.capacity; cell++) {
    const node = cell / layers.count;
    const layer = cell - node * layers.count;
    if (layer >= layers.nodeLayers[node] || !startAt(grid, flow, paths, walker, node)) continue;
    walker.id = f64(cell);
    walker.home = feet.rank;
    walker.layer = f64(layer) + 0.5;
    walker.phase = walker.elapsed = walker.floats = walker.span = 0;
    walker.end = flow.step;
    findFoot(grid, flow, layers, paths, feet, walker);
  }
  return cell;
}

export function resumeFeet(grid: Grid, flow: Flow, layers: Layers, paths: Paths, feet: Feet, count: i32): void {
  for (let index = 0; index < count; index++)
    findFoot(grid, flow, layers, paths, feet, walkerAt(paths.arriving, index, WALKER_WIDTH));
}
