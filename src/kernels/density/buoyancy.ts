// Buoyancy, stratification and pressure in each column.
import { CellVectorPairs, CellVectors, NodeScalars } from "../arrays";
import { Flow } from "../flow";
import { Grid } from "../grid";
import { rowAt } from "../layers/column";
import { heightOf, Layers } from "../layers/record";
import { larger, positive, smaller, vector, xOf, yOf } from "../vectors";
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

  /** Buoyancy at the surface [m s-2]. */
  surface: NodeScalars;
  /** Where an ice shelf holds that surface at rest [m], and the buoyancy of the water that it displaces [m s-2]. */
  restLevel: NodeScalars;
  restSurface: NodeScalars;
}

/** Leaves each cell's buoyancy in its row. It is taken at the top and the bottom, where it meets its neighbours'. */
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
    rowAt(layers.rows, layer).value = vector(heightOf(flow, layers, node, cell), 0.5 * (xOf(buoyancy) + yOf(buoyancy)));
    buoyancyAbove = yOf(buoyancy);
    top = yOf(below);
  }
}

/** The slope of buoyancy between a cell and the one above it [s-2]. */
function slopeAbove(layers: Layers, layer: i32): f64 {
  const rise = rowAt(layers.rows, layer - 1).value - rowAt(layers.rows, layer).value;
  return yOf(rise) / (xOf(rise) + 1e-12);
}

function heightAt(layers: Layers, layer: i32): f64 {
  return xOf(rowAt(layers.rows, layer).value);
}

/** The slope at the first or last centre of a parabola through three, held to where a monotone curve can have it. */
function endSlope(near: f64, far: f64, nearSpacing: f64, farSpacing: f64): f64 {
  const slope = near + ((near - far) * nearSpacing) / (nearSpacing + farSpacing + 1e-12);
  return near > 0 ? smaller(positive(slope), 2 * near) : -smaller(positive(-slope), -2 * near);
}

/**
 * The integral of buoyancy over the climb between two centres [m2 s-2], along the cubic that has their vertical slopes.
 * Slopes are cut to keep it monotone. It is exact for a linear stratification, and of fourth order for any other at rest.
 */
export function buoyancyIntegral(centres: CellVectorPairs, from: i32, to: i32): f64 {
  const start = centres[2 * from];
  const rise = centres[2 * to] - start;
  const steepest = f64x2.splat(3 * yOf(rise));
  const zero = f64x2.splat(0);
  const tangents = vector(xOf(centres[2 * from + 1]), xOf(centres[2 * to + 1])) * xOf(rise);
  const cut = f64x2.pmin(f64x2.pmax(tangents, f64x2.pmin(steepest, zero)), f64x2.pmax(steepest, zero));
  return xOf(rise) * (yOf(start) + 0.5 * yOf(rise) + (xOf(cut) - yOf(cut)) * (1.0 / 12.0));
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
    const bottom = layers.nodeLayers[node] - 1;
    let above: f64 = 0;
    let twoAbove: f64 = 0;
    let pressure: f64 = 0;
    for (let layer = 0; layer <= bottom; layer++) {
      const cell = first + layer;
      const centre = rowAt(layers.rows, layer).value;
      const below = layer < bottom ? slopeAbove(layers, layer + 1) : above;
      const up = layer > 0 ? heightAt(layers, layer - 1) - xOf(centre) : flow.level[node] - xOf(centre);
      const down = layer < bottom ? xOf(centre) - heightAt(layers, layer + 1) : 0;
      let slope = below;
      if (layer > 0 && layer < bottom) slope = (above * down + below * up) / (up + down + 1e-12);
      else if (bottom > 1 && layer === 0)
        slope = endSlope(below, slopeAbove(layers, 2), down, heightAt(layers, 1) - heightAt(layers, 2));
      else if (bottom > 1)
        slope = endSlope(above, twoAbove, up, heightAt(layers, layer - 2) - heightAt(layers, layer - 1));
      centres[2 * cell] = centre;
      centres[2 * cell + 1] = vector(slope, 0);
      if (layer > 0) pressure += buoyancyIntegral(centres, cell - 1, cell);
      else {
        pressure = -up * (yOf(centre) + 0.5 * slope * up);
        work.surface[node] = yOf(centre) + slope * up;
      }
      centres[2 * cell + 1] = vector(slope, pressure);
      twoAbove = above;
      above = below;
    }
    for (let cell = first + bottom + 1; cell < first + layers.count; cell++) {
      centres[2 * cell] = centres[2 * (first + bottom)];
      centres[2 * cell + 1] = centres[2 * (first + bottom) + 1];
    }
  }
}
