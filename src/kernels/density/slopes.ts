// The vertical slope of buoyancy at each centre, which shapes the pressure between centres.
import { Flow } from "../flow";
import { Grid } from "../grid";
import { Layers } from "../layers/record";
import { fewer, larger, smaller, xOf } from "../vectors";
import { Buoyancy, secantBelow } from "./buoyancy";

/** Over the height of a cell the fitted slope changes at most e to this many times. */
const STEEPEST_GROWTH: f64 = 2;

/** At the centre of `cell`, of the exponential through those of `first` and the two below. It is 0 at an extreme. */
function fittedSlope(work: Buoyancy, first: i32, cell: i32): f64 {
  const upper = secantBelow(work, first);
  const lower = secantBelow(work, first + 1);
  if (upper * lower <= 0) return 0;
  const top = xOf(work.centres[2 * first]);
  const middle = xOf(work.centres[2 * first + 2]);
  const bottom = xOf(work.centres[2 * first + 4]);
  const ratio = larger(-STEEPEST_GROWTH, smaller(STEEPEST_GROWTH, Math.log(upper / lower)));
  const growth = (2 * ratio) / (top - bottom + 1e-12);
  // The nearer pair's secant is the slope halfway between them, times sinh(half) / half.
  const isUpper = cell === first || (cell === first + 1 && abs(upper) < abs(lower));
  const half = 0.5 * growth * (isUpper ? top - middle : middle - bottom);
  const halfway = 0.5 * (middle + (isUpper ? top : bottom));
  return (
    ((isUpper ? upper : lower) * Math.exp(growth * (xOf(work.centres[2 * cell]) - halfway))) / (1 + (half * half) / 6)
  );
}

/** Gives the present slopes the weight `renewal` in the running mean. */
export function renewSlopes(grid: Grid, flow: Flow, layers: Layers, work: Buoyancy, renewal: f64): void {
  for (let node = 0; node < grid.nodeCount; node++) {
    const first = node * layers.count;
    const bottom = first + layers.nodeLayers[node] - 1;
    for (let cell = first; cell <= bottom && bottom > first; cell++) {
      const stencil = cell === first ? first : cell === bottom ? bottom - 2 : cell - 1;
      const slope = bottom === first + 1 ? secantBelow(work, first) : fittedSlope(work, stencil, cell);
      work.meanSlope[cell] += renewal * (slope * flow.depth[node] - work.meanSlope[cell]);
    }
  }
}

/**
 * A column that the bed cuts to one or two layers cannot know its curve, and takes that of its deepest neighbour, as the
 * centres last had it. Returns 1 if that changed anything.
 */
export function borrowSlopes(grid: Grid, flow: Flow, layers: Layers, work: Buoyancy): i32 {
  let isChanged = 0;
  for (let node = 0; node < grid.ownNodeCount; node++) {
    if (layers.nodeLayers[node] >= fewer(3, layers.count)) continue;
    let donor = node;
    for (let link = grid.firstLink[node]; link < grid.firstLink[node + 1]; link++) {
      if (flow.bed[grid.linkNode[link]] < flow.bed[donor]) donor = grid.linkNode[link];
    }
    for (let layer = 0; donor !== node && layer < layers.nodeLayers[node]; layer++) {
      const slope = xOf(work.centres[2 * (donor * layers.count + layer) + 1]) * flow.depth[node];
      isChanged |= i32(slope !== work.meanSlope[node * layers.count + layer]);
      work.meanSlope[node * layers.count + layer] = slope;
    }
  }
  return isChanged;
}
