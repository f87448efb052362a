// The force of the density field, and the speed of the waves that it carries.
import { CLOSED, CREEK, Flow } from "../flow";
import { Grid, nextCorner } from "../grid";
import { Layers, sharedLayers } from "../layers/record";
import { larger, positive, smaller, Vector, yOf, zero } from "../vectors";
import { bankCorner, creekSlope } from "../wetting";
import { Buoyancy, buoyancyIntegral } from "./buoyancy";

/** The force for each unit by which the pressure rises along a side [m-1]; none if an end is dry. */
function sideWeight(grid: Grid, flow: Flow, side: i32): Vector {
  const from = nextCorner(side);
  const to = nextCorner(from);
  if (smaller(flow.depth[grid.cornerNode[from]], flow.depth[grid.cornerNode[to]]) <= flow.dryDepth) return zero();
  if (flow.openness[side / 3] !== CREEK) return (grid.cornerSlope[from] - grid.cornerSlope[to]) * (1.0 / 3.0);
  return side === bankCorner(grid, flow, side / 3) ? -1 * creekSlope(grid, side) : zero();
}

/**
 * What the surface's own slope adds to that rise [m2 s-2]. The implicit solve has this slope with the full gravity;
 * an explicit remainder would depend on the reference density, and could feed fast waves.
 */
function surfacePart(flow: Flow, work: Buoyancy, from: i32, to: i32): f64 {
  const atRest = work.restLevel[to] - work.restLevel[from];
  const moved = flow.level[to] - flow.level[from] - atRest;
  return (
    -0.5 * ((work.surface[from] + work.surface[to]) * moved + (work.restSurface[from] + work.restSurface[to]) * atRest)
  );
}

/** The rise of pressure at constant height: that between two centres, less the weight of the water climbed through. */
function pressureRise(work: Buoyancy, from: i32, to: i32): f64 {
  const centres = work.centres;
  return yOf(centres[2 * to + 1] - centres[2 * from + 1]) - buoyancyIntegral(centres, from, to);
}

export function addBaroclinicForce(grid: Grid, flow: Flow, layers: Layers, work: Buoyancy): void {
  const count = layers.count;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] === CLOSED) continue;
    const corner = 3 * triangle;
    const first = grid.cornerNode[corner];
    const second = grid.cornerNode[corner + 1];
    const third = grid.cornerNode[corner + 2];
    const secondToThird = sideWeight(grid, flow, corner);
    const thirdToFirst = sideWeight(grid, flow, corner + 1);
    const firstToSecond = sideWeight(grid, flow, corner + 2);
    const surface =
      secondToThird * surfacePart(flow, work, second, third) +
      thirdToFirst * surfacePart(flow, work, third, first) +
      firstToSecond * surfacePart(flow, work, first, second);
    // Below the bed at one of its ends, a side keeps the rise of the lowest layer that both have.
    const firstLayers = sharedLayers(layers, second, third);
    const secondLayers = sharedLayers(layers, third, first);
    const thirdLayers = sharedLayers(layers, first, second);
    let acrossFirst: f64 = 0;
    let acrossSecond: f64 = 0;
    let acrossThird: f64 = 0;
    for (let layer = 0, end = layers.triangleLayers[triangle]; layer < end; layer++) {
      if (layer < firstLayers) acrossFirst = pressureRise(work, second * count + layer, third * count + layer);
      if (layer < secondLayers) acrossSecond = pressureRise(work, third * count + layer, first * count + layer);
      if (layer < thirdLayers) acrossThird = pressureRise(work, first * count + layer, second * count + layer);
      const force = secondToThird * acrossFirst + thirdToFirst * acrossSecond + firstToSecond * acrossThird;
      layers.force[triangle * count + layer] = layers.force[triangle * count + layer] + (force - surface);
    }
  }
}

/**
 * The largest internal wave speed over a triangle's least height [s-1]. A wave is no faster than on a single
 * interface at mid-depth with the triangle's whole range of buoyancy, which also covers a front that has yet to slump.
 */
export function measureInternalPace(grid: Grid, flow: Flow, layers: Layers, work: Buoyancy): f64 {
  let fastest: f64 = 0;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] === CLOSED) continue;
    let lightest: f64 = -Infinity;
    let heaviest: f64 = Infinity;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const node = grid.cornerNode[corner];
      if (flow.depth[node] <= flow.dryDepth) continue;
      const top = yOf(work.centres[2 * node * layers.count]);
      const bottom = yOf(work.centres[2 * (node * layers.count + layers.nodeLayers[node] - 1)]);
      lightest = larger(lightest, larger(top, bottom));
      heaviest = smaller(heaviest, smaller(top, bottom));
    }

    const wave = 0.5 * sqrt(positive(lightest - heaviest) * flow.triangleDepth[triangle]);
    fastest = larger(fastest, wave * grid.inverseSize[triangle]);
  }
  return fastest;
}
