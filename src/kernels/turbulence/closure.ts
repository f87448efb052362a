// Two-equation closures in Umlauf and Burchard's generic form, at the inner interfaces of each column:
//   dk/dt = diffusion + P + B - epsilon,   d(psi)/dt = diffusion + (psi / k) (c1 P + c3 B - c2 F epsilon),
// where psi is k^m l^n. Both are solved at once, in the two lanes of a vector.
import { CellScalars, CellVectors, NodeScalars } from "../arrays";
import { Flow } from "../flow";
import { Grid } from "../grid";
import { couple, rowAt, solveRows } from "../layers/column";
import { Layers, repeatBottom } from "../layers/record";
import { larger, positive, positives, smaller, vector, Vector, xOf, yOf } from "../vectors";
import { shearSquared, spacingAt, topDepth, VON_KARMAN } from "./shear";

/** Floors [m2 s-2, m2 s-3]. Their viscosity is below the molecular one. */
export const LEAST_ENERGY: f64 = 1e-10;
export const LEAST_DISSIPATION: f64 = 1e-14;
/** Where turbulence dies, its length stops shrinking here [m]. */
const LEAST_LENGTH: f64 = 1e-6;
/** Galperin's limit in stable water: l N is at most this times sqrt(2 k). */
const GALPERIN: f64 = 0.53;

@unmanaged
export class Closure {
  /** psi is proportional to k^energyPower epsilon^dissipationPower. */
  energyPower: f64;
  dissipationPower: f64;
  c1: f64;
  c2: f64;
  c3Stable: f64;
  c3Unstable: f64;
  /** F is 1 plus a quadratic form in l / (kappa * distance) for the bed and the surface, with these weights. */
  bedWeight: f64;
  surfaceWeight: f64;
  crossWeight: f64;
  /** One over the Schmidt numbers of k and psi. */
  energyMobility: f64;
  psiMobility: f64;
  /** epsilon = c0^3 k^1.5 / l. */
  c0: f64;

  /**
   * Viscosity and diffusivity are k^2 / epsilon times ratios of polynomials in the buoyancy number N = (k / epsilon)^2 N^2
   * and the shear number M = (k / epsilon)^2 M^2. Each coefficient is named for its term; the divisor starts with 1.
   */
  viscosity0: f64;
  viscosityN: f64;
  viscosityM: f64;
  diffusivity0: f64;
  diffusivityN: f64;
  diffusivityM: f64;
  divisorN: f64;
  divisorM: f64;
  divisorNN: f64;
  divisorNM: f64;
  divisorMM: f64;
  leastBuoyancyNumber: f64;

  /** [m2 s-1] */
  leastViscosity: f64;
  leastDiffusivity: f64;
  /** Roughness lengths [m]. */
  surfaceRoughness: f64;
  bedRoughness: NodeScalars;
  /** k [m2 s-2] and epsilon [m2 s-3] at a cell's top. */
  state: CellVectors;
  /** The turbulent viscosity of the triangles around, which does the work on their shear [m2 s-1]. */
  workingViscosity: CellScalars;
}

/** The powers that the common closures need cost a root at most. */
function raised(value: f64, power: f64): f64 {
  if (power === 1) return value;
  if (power === 0) return 1;
  if (power === -1) return 1 / value;
  if (power === 2.5) return value * value * sqrt(value);
  return Math.pow(value, power);
}

function psiOf(closure: Closure, energy: f64, dissipation: f64): f64 {
  return raised(energy, closure.energyPower) * raised(dissipation, closure.dissipationPower);
}

/** The law of the wall sends psi into the water, through the middle of the layer next to it. */
function addWallFlux(layers: Layers, closure: Closure, layer: i32, state: Vector, distance: f64): void {
  const energy = xOf(state);
  const speed = closure.c0 * sqrt(energy);
  const psi = psiOf(closure, energy, (speed * speed * speed) / (VON_KARMAN * distance));
  const flux = closure.dissipationPower * closure.psiMobility * VON_KARMAN * speed * psi;
  const row = rowAt(layers.rows, layer);
  if (flux > 0) row.value = row.value + vector(0, flux);
  else row.excess = row.excess - vector(0, flux / psiOf(closure, energy, yOf(state)));
}

/**
 * Near a wall psi follows a power of the distance, which a few layers resolve badly. Its conductances are multiplied by
 * this, and its volumes divided, which makes that power an exact solution. `width` is that of the layer or the spacing.
 */
function wallFit(closure: Closure, below: f64, above: f64, width: f64): Vector {
  const nearness = width / (2 * smaller(below, above));
  const n = -closure.dissipationPower;
  return vector(1, 1 - (((1 - n) * (2 - n)) / 6) * smaller(0.5, nearness * nearness));
}

/** Row r is the top of layer r + 1. */
function setRows(flow: Flow, layers: Layers, closure: Closure, node: i32): void {
  const first = node * layers.count;
  const depth = flow.depth[node];
  const mobility = 0.5 * vector(closure.energyMobility, closure.psiMobility);
  const inverseStep = 1 / flow.step;
  for (let layer = 1, count = layers.nodeLayers[node]; layer < count; layer++) {
    const cell = first + layer;
    const energy = xOf(closure.state[cell]);
    const dissipation = yOf(closure.state[cell]);
    const production = positive(closure.workingViscosity[cell]) * shearSquared(layers, cell, depth);
    const buoyancy = -positive(yOf(layers.mixing[cell]) - closure.leastDiffusivity) * layers.stratification[cell];
    const toSurface = topDepth(layers, cell, depth) + closure.surfaceRoughness;
    const toBed = depth - topDepth(layers, cell, depth) + closure.bedRoughness[node];
    let wall: f64 = 1;
    if (closure.bedWeight > 0) {
      const length = (closure.c0 * closure.c0 * closure.c0 * energy * sqrt(energy)) / (VON_KARMAN * dissipation);
      const bed = length / toBed;
      const surface = length / toSurface;
      wall +=
        bed * (closure.bedWeight * bed + closure.crossWeight * surface) + closure.surfaceWeight * surface * surface;
    }
    const c3 = buoyancy > 0 ? closure.c3Unstable : closure.c3Stable;
    const inverseEnergy = 1 / energy;
    const gain = vector(production + buoyancy, closure.c1 * production + c3 * buoyancy) * inverseEnergy;
    const decay = dissipation * inverseEnergy;
    // No eddy advances by more than its own turnover time: with the shear lagged, a longer step would see-saw.
    const inertia = larger(inverseStep, decay);
    const spacing = spacingAt(layers, cell, depth);
    const volume = spacing / wallFit(closure, toBed, toSurface, spacing);
    rowAt(layers.rows, layer - 1).reset(
      volume * (inertia + decay * vector(1, closure.c2 * wall) + positives(-1 * gain)),
      volume * (inertia + positives(gain)) * vector(energy, psiOf(closure, energy, dissipation)),
    );
    if (layer > 1) {
      const viscosities = xOf(layers.mixing[cell - 1] + layers.mixing[cell]);
      const thickness = layers.share[cell - 1] * depth;
      const fit = wallFit(closure, toBed + 0.5 * thickness, toSurface - 0.5 * thickness, thickness);
      couple(layers.rows, layer - 1, mobility * fit * (viscosities / thickness));
    }
  }
}

function mixingOf(closure: Closure, energy: f64, dissipation: f64, shear: f64, stratification: f64): Vector {
  const time = energy / dissipation;
  const n = larger(time * time * stratification, closure.leastBuoyancyNumber);
  const stillDivisor = 1 + n * (closure.divisorN + n * closure.divisorNN);
  const shearWeight = closure.divisorM + n * closure.divisorNM;
  // Beyond this the stress would fall as the shear grows.
  const m = smaller(time * time * shear, stillDivisor / shearWeight);
  const numerators =
    vector(closure.viscosity0, closure.diffusivity0) +
    n * vector(closure.viscosityN, closure.diffusivityN) +
    m * vector(closure.viscosityM, closure.diffusivityM);
  return positives(numerators * ((energy * time) / (stillDivisor + m * (shearWeight + m * closure.divisorMM))));
}

/**
 * A triangle takes its viscosity from three nodes. If each fed only on its own, the strongest would starve the others
 * of shear, and turbulence would break up into a pattern of nodes. A deeper neighbour's eddies are cut down to size.
 */
function findWorkingViscosity(grid: Grid, flow: Flow, layers: Layers, closure: Closure): void {
  const working = closure.workingViscosity;
  const mixing = layers.mixing;
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const first = node * layers.count;
    const end = first + layers.nodeLayers[node];
    const depth = flow.depth[node];
    if (depth <= flow.dryDepth) continue;
    const share = 2.0 / 3.0 / f64(grid.firstLink[node + 1] - grid.firstLink[node]);
    for (let cell = first; cell < end; cell++) working[cell] = xOf(mixing[cell]) * (1.0 / 3.0) - closure.leastViscosity;
    for (let link = grid.firstLink[node]; link < grid.firstLink[node + 1]; link++) {
      const other = grid.linkNode[link];
      const toNeighbour = other * layers.count - first;
      const weight = flow.depth[other] > depth ? (share * depth) / flow.depth[other] : share;
      for (let cell = first; cell < end; cell++) working[cell] += weight * xOf(mixing[cell + toNeighbour]);
    }
  }
}

export function advanceClosure(grid: Grid, flow: Flow, layers: Layers, closure: Closure): void {
  const least = vector(closure.leastViscosity, closure.leastDiffusivity);
  const cubed = closure.c0 * closure.c0 * closure.c0;
  const inversePower = 1 / closure.dissipationPower;
  findWorkingViscosity(grid, flow, layers, closure);
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const first = node * layers.count;
    const bottom = first + layers.nodeLayers[node] - 1;
    const depth = flow.depth[node];
    if (depth <= flow.dryDepth || bottom === first) {
      for (let cell = first; cell < first + layers.count; cell++) {
        closure.state[cell] = vector(LEAST_ENERGY, LEAST_DISSIPATION);
        layers.mixing[cell] = least;
      }
      continue;
    }
    setRows(flow, layers, closure, node);
    const surfaceDistance = 0.5 * layers.share[first] * depth + closure.surfaceRoughness;
    const bedDistance = 0.5 * layers.share[bottom] * depth + closure.bedRoughness[node];
    addWallFlux(layers, closure, 0, closure.state[first + 1], surfaceDistance);
    addWallFlux(layers, closure, bottom - first - 1, closure.state[bottom], bedDistance);
    solveRows(layers.rows, bottom - first, false);

    const inverseDepth = 1 / depth;
    for (let cell = first + 1; cell <= bottom; cell++) {
      const solved = rowAt(layers.rows, cell - first - 1).value;
      const energy = larger(xOf(solved), LEAST_ENERGY);
      // Dead turbulence forgets its length, or it could not start again.
      const free = energy > LEAST_ENERGY ? raised(yOf(solved) * raised(energy, -closure.energyPower), inversePower) : 0;
      // Eddies are no larger than the stratification and the depth allow.
      const speed = sqrt(energy);
      const slowest = larger(
        sqrt(positive(layers.stratification[cell]) * (0.5 / (GALPERIN * GALPERIN))),
        speed * inverseDepth,
      );
      const bounded = larger(smaller(free, cubed * energy * speed * (1 / LEAST_LENGTH)), cubed * energy * slowest);
      const dissipation = larger(bounded, LEAST_DISSIPATION);
      closure.state[cell] = vector(energy, dissipation);
      layers.mixing[cell] =
        least + mixingOf(closure, energy, dissipation, shearSquared(layers, cell, depth), layers.stratification[cell]);
    }
    closure.state[first] = closure.state[first + 1];
    layers.mixing[first] = layers.mixing[first + 1];
    repeatBottom(layers, closure.state, node);
    repeatBottom(layers, layers.mixing, node);
  }
}
