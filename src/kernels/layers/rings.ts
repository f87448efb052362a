// From prisms to the cells at their corners, and back.
import { CellVectors, NodeIndices, PrismVectors, RingScalars, TriangleScalars } from "../arrays";
import { CLOSED, Flow, OPEN } from "../flow";
import { Grid } from "../grid";
import { dot, length, smaller, Vector, zero } from "../vectors";
import { passable } from "../wetting";
import { FILM, Layers, repeatBottom } from "./record";

/** Weights of the triangles around each own node. */
@unmanaged
export class Rings {
  /** 1 on the mesh's outline. */
  isOutline: NodeIndices;
  mean: RingScalars;
  /** For the value at the node itself of a fitted plane; `mean` on the outline and at the shore. */
  fitted: RingScalars;
}

export function weighRings(grid: Grid, flow: Flow, rings: Rings): void {
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const first = grid.firstInRing[node];
    const end = grid.firstInRing[node + 1];
    let total: f64 = 0;
    let isRough = rings.isOutline[node];
    for (let ring = first; ring < end; ring++) {
      total += flow.meanWeight[grid.ringTriangle[ring]];
      isRough |= flow.openness[grid.ringTriangle[ring]] ^ OPEN;
    }
    const scale = total > 0 ? 1 / total : 0;
    for (let ring = first; ring < end; ring++) {
      const mean = scale * flow.meanWeight[grid.ringTriangle[ring]];
      rings.mean[ring] = mean;
      rings.fitted[ring] = isRough ? mean : mean - dot(grid.ringFit[ring], grid.ringCentre[node]);
    }
  }
}

/** Adds the weighted prisms around each own cell to it. */
export function addRings(grid: Grid, layers: Layers, weights: RingScalars, from: PrismVectors, to: CellVectors): void {
  const count = layers.count;
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const cells = node * count;
    const nodeLayers = layers.nodeLayers[node];
    for (let ring = grid.firstInRing[node], end = grid.firstInRing[node + 1]; ring < end; ring++) {
      const prisms = grid.ringTriangle[ring] * count;
      const weight = weights[ring];
      if (weight === 0) continue;
      for (let layer = 0; layer < nodeLayers; layer++)
        to[cells + layer] = to[cells + layer] + weight * from[prisms + layer];
    }
    repeatBottom(layers, to, node);
  }
}

/** The mean of a prism's three cells, weighted by their thickness. */
function cornerMean(grid: Grid, flow: Flow, layers: Layers, values: CellVectors, triangle: i32, layer: i32): Vector {
  const first = grid.cornerNode[3 * triangle];
  const second = grid.cornerNode[3 * triangle + 1];
  const third = grid.cornerNode[3 * triangle + 2];
  const count = layers.count;
  const firstWeight = layers.share[first * count + layer] * (flow.depth[first] + FILM);
  const secondWeight = layers.share[second * count + layer] * (flow.depth[second] + FILM);
  const thirdWeight = layers.share[third * count + layer] * (flow.depth[third] + FILM);
  return (
    (firstWeight * values[first * count + layer] +
      secondWeight * values[second * count + layer] +
      thirdWeight * values[third * count + layer]) /
    (firstWeight + secondWeight + thirdWeight)
  );
}

/**
 * Sets `change` to what a prism's velocity departs from its `cells`, times the share of that which the step removes:
 * `rate` [s-1] and `advection` times the Courant number. Taking this departure twice makes a biharmonic operator.
 */
export function findRipples(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  cells: CellVectors,
  rate: TriangleScalars,
  advection: f64,
): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const first = triangle * layers.count;
    const perSpeed = advection * flow.step * grid.inverseSize[triangle];
    const fixed = flow.step * rate[triangle];
    const isClosed = flow.openness[triangle] === CLOSED;
    for (let layer = 0, count = layers.triangleLayers[triangle]; layer < count; layer++) {
      const velocity = layers.velocity[first + layer];
      layers.change[first + layer] = isClosed
        ? zero()
        : smaller(1, fixed + perSpeed * length(velocity)) *
          (velocity - cornerMean(grid, flow, layers, cells, triangle, layer));
    }
  }
}

/** Gives the prisms their cells' gain less their ripples: `promptShare` of it now, the rest when the next step starts. */
export function returnGain(grid: Grid, flow: Flow, layers: Layers, gain: CellVectors, promptShare: f64): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const openness = flow.openness[triangle];
    if (openness === CLOSED) continue;
    const first = triangle * layers.count;
    let mean = zero();
    for (let layer = 0, count = layers.triangleLayers[triangle]; layer < count; layer++) {
      let change = cornerMean(grid, flow, layers, gain, triangle, layer) - layers.change[first + layer];
      if (openness !== OPEN) change = passable(grid, flow, triangle, openness, change);
      const velocity = layers.velocity[first + layer] + promptShare * change;
      layers.velocity[first + layer] = velocity;
      layers.change[first + layer] = (1 - promptShare) * change;
      mean = mean + layers.prismShare[first + layer] * velocity;
    }
    flow.velocity[triangle] = mean;
  }
}
