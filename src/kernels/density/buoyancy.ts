// Buoyancy, stratification and pressure in each column.
import { CellScalars, CellVectorPairs, CellVectors, NodeScalars } from "../arrays";
import { Flow } from "../flow";
import { Grid } from "../grid";

import { heightOf, Layers } from "../layers/record";
import { larger, vector, xOf, yOf } from "../vectors";
import { DensityLaw, densityOf } from "./laws";

@unmanaged
export class Buoyancy {
  /** The density of the Boussinesq approximation [kg m-3], and the level at which the pressure is the air's [m]. */
  referenceDensity: f64;
  referenceLevel: f64;
  /**
   * The density of some typical water, as a parabola in the distance below that level. Buoyancy counts from it, because
   * a function of height alone exerts no force, and the compression would drown the stratification.
   */
  surfaceDensity: f64;
  compression: f64;
  compressionCurve: f64;
  /** At a cell's centre: height [m] and buoyancy [m s-2], then its vertical slope [s-2] and pressure / density [m2 s-2]. */
  centres: CellVectorPairs;

  /**
   * That slope times the depth, as a running mean [m s-2]. The slope of the moment would
   * make the force answer to internal waves otherwise than the advection does, and feed them.
   */
  meanSlope: CellScalars;

  /** Buoyancy at the surface [m s-2]. */
  surface: NodeScalars;
  /** Where an ice shelf holds that surface at rest [m], and the buoyancy of the water that it displaces [m s-2]. */
  restLevel: NodeScalars;
  restSurface: NodeScalars;
}

/** Buoyancy is taken at the top and the bottom, where it meets its neighbours'. */
function weighCells(flow: Flow, layers: Layers, law: DensityLaw, work: Buoyancy, water: CellVectors, node: i32): void {
  const first = node * layers.count;
  const depth = flow.depth[node];
  const perDensity = flow.gravity / work.referenceDensity;
  let top = work.referenceLevel - flow.level[node];
  let buoyancyAbove: f64 = 0;
  for (let layer = 0, count = layers.nodeLayers[node]; layer < count; layer++) {
    const cell = first + layer;
    const below = vector(top, top + layers.share[cell] * depth);
    const density = densityOf(law, xOf(water[cell]), yOf(water[cell]), flow.gravity * work.referenceDensity * below);
    const buoyancy =
      perDensity * (work.surfaceDensity + below * (work.compression + below * work.compressionCurve) - density);
    if (layer > 0) {
      const spacing = (layers.submergence[cell] - layers.submergence[cell - 1]) * larger(depth, flow.dryDepth);
      layers.stratification[cell] = (buoyancyAbove - xOf(buoyancy)) / spacing;
    }
    work.centres[2 * cell] = vector(heightOf(flow, layers, node, cell), 0.5 * (xOf(buoyancy) + yOf(buoyancy)));
    buoyancyAbove = yOf(buoyancy);
    top = yOf(below);
  }
}

/** The slope of buoyancy between a cell and the one below it [s-2]. */
export function secantBelow(work: Buoyancy, cell: i32): f64 {
  const rise = work.centres[2 * cell] - work.centres[2 * cell + 2];
  return yOf(rise) / (xOf(rise) + 1e-12);
}

/**
 * The integral of buoyancy over the climb between two centres [m2 s-2]: the trapezoid, plus the bulge that their vertical
 * slopes imply. That is a cubic's while it is small, and levels off as an exponential's does, so the mean stays between
 * the ends. For water at rest it is exact if the stratification is linear, and otherwise of fourth order.
 */
export function buoyancyIntegral(centres: CellVectorPairs, from: i32, to: i32): f64 {
  const start = centres[2 * from];
  const rise = centres[2 * to] - start;
  const climb = xOf(rise);
  const gain = yOf(rise);
  const bend = xOf(centres[2 * from + 1] - centres[2 * to + 1]) * climb;
  const bulge = (bend * gain * gain) / (12 * gain * gain + 0.2 * bend * bend + 1e-60);
  return climb * (yOf(start) + 0.5 * gain + bulge);
}

/** `water` holds salinity and temperature. Halo nodes are done too, which spares an exchange. */
export function findBuoyancy(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  law: DensityLaw,
  work: Buoyancy,
  water: CellVectors,
): void {
  const centres = work.centres;
  for (let node = 0; node < grid.nodeCount; node++) {
    weighCells(flow, layers, law, work, water, node);
    const first = node * layers.count;
    const end = first + layers.nodeLayers[node];
    const inverseDepth = 1 / larger(flow.depth[node], flow.dryDepth);
    const up = flow.level[node] - xOf(centres[2 * first]);
    const gain = (end > first + 1 ? secantBelow(work, first) : work.meanSlope[first] * inverseDepth) * up;
    work.surface[node] = yOf(centres[2 * first]) + gain;
    let pressure = -up * (work.surface[node] - 0.5 * gain);
    for (let cell = first; cell < end; cell++) {
      const slope = work.meanSlope[cell] * inverseDepth;
      centres[2 * cell + 1] = vector(slope, 0);
      if (cell > first) pressure += buoyancyIntegral(centres, cell - 1, cell);
      centres[2 * cell + 1] = vector(slope, pressure);
    }
  }
}
