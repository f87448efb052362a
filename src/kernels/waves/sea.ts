// Waves that are too short for the mesh, by their averages at each node. Stresses and energies are over the water's density.
import { CellVectors, NodeScalars, NodeVectors } from "../arrays";
import { Flow } from "../flow";
import { Grid } from "../grid";
import { Layers, repeatBottom } from "../layers/record";
import { length, smaller, xOf, yOf, Vector, zero } from "../vectors";
import { bedResponse, shallowness, wavenumberOf } from "./dispersion";

/** Miche's limit is this over the wavenumber in deep water. */
const STEEPEST: f64 = 0.88;
/** Below this ratio of the rms height to the highest, fewer than 1e-10 of the waves break. */
const LEAST_BREAKING: f64 = 0.2;

@unmanaged
export class Sea {
  /** Of the bed's stress; 0 in a run without such waves. */
  stressLaw: i32;
  /** 1 if all waves are alike, and otherwise their heights follow Rayleigh. */
  isRegular: i32;
  /** The highest wave over the depth, in shallow water. */
  breakerIndex: f64;
  /** 1 if they carry water with them. */
  drifts: i32;
  /** Of their energy, the share that the flow feels while it is eased in. */
  share: f64;

  /** For which they were found [m]. */
  depth: NodeScalars;
  /** Of the surface [m2]. */
  variance: NodeScalars;
  /** Means: seen from the bed [s], seen from the water [rad s-1], [m-1], and the unit vector along which they run. */
  period: NodeScalars;
  frequency: NodeScalars;
  wavenumber: NodeScalars;
  heading: NodeVectors;
  /** Radiation stress [m3 s-2]. */
  stressXX: NodeScalars;
  stressXY: NodeScalars;
  stressYY: NodeScalars;
  /** Stokes's drift: its integral over the depth [m2 s-1], and its mean in each cell [m s-1]. */
  massFlux: NodeVectors;
  drift: CellVectors;
  /** The amplitude at the bed of a regular wave that stirs as much [m s-1]. */
  orbit: NodeScalars;
  /** The energy that breaking takes [m3 s-3]. */
  breaking: NodeScalars;
  /** What breaking adds to the horizontal viscosity and diffusivity in this step, also where waves are resolved [m2 s-1]. */
  viscosity: NodeScalars;
}

/** Of Battjes and Janssen (1978) [m]. */
export function highestWave(sea: Sea, wavenumber: f64, depth: f64): f64 {
  return (STEEPEST / wavenumber) * Math.tanh((sea.breakerIndex * wavenumber * depth) / STEEPEST);
}

/** The variance that their bores lose [m2 s-1]. The share that breaks is one Newton step from a close guess. */
export function breakingLoss(sea: Sea, variance: f64, frequency: f64, highest: f64): f64 {
  const ratio = sqrt(8 * variance) / highest;
  let share: f64 = 1;
  if (ratio < 1 - 1e-9) {
    if (sea.isRegular || ratio < LEAST_BREAKING) return 0;
    const guess = ratio > 0.5 ? (2 * ratio - 1) * (2 * ratio - 1) : 0;
    const implied = Math.exp((guess - 1) / (ratio * ratio));
    share = smaller(1, guess - (ratio * ratio * (guess - implied)) / (ratio * ratio - implied));
  }
  return (share * frequency * highest * highest) / (8 * Math.PI);
}

/** A node's waves are cleared, then added train by train, and then finished. */
export function clearWaves(flow: Flow, sea: Sea, node: i32): void {
  sea.depth[node] = flow.depth[node];
  sea.variance[node] = sea.frequency[node] = sea.wavenumber[node] = sea.orbit[node] = 0;
  sea.stressXX[node] = sea.stressXY[node] = sea.stressYY[node] = 0;
  sea.heading[node] = zero();
  sea.massFlux[node] = zero();
}

export function addTrain(
  flow: Flow,
  sea: Sea,
  node: i32,
  variance: f64,
  frequency: f64,
  wavenumber: f64,
  heading: Vector,
): void {
  const energy = flow.gravity * variance;
  const pressure = 0.5 * energy * shallowness(wavenumber * flow.depth[node]);
  const along = (0.5 * energy + pressure) * heading;
  const response = bedResponse(frequency, wavenumber * flow.depth[node]);
  sea.variance[node] += variance;
  sea.frequency[node] += variance * frequency;
  sea.wavenumber[node] += variance * wavenumber;
  sea.heading[node] = sea.heading[node] + variance * heading;
  sea.orbit[node] += variance * response * response;
  sea.stressXX[node] += pressure + xOf(along) * xOf(heading);
  sea.stressXY[node] += xOf(along) * yOf(heading);
  sea.stressYY[node] += pressure + yOf(along) * yOf(heading);
  if (sea.drifts) sea.massFlux[node] = sea.massFlux[node] + ((energy * wavenumber) / frequency) * heading;
}

/** The share of the drift that runs below a `submergence`, which is sinh(2 k height) / sinh(2 k depth). */
function driftBelow(relativeDepth: f64, submergence: f64): f64 {
  return (
    (Math.exp(-2 * relativeDepth * submergence) * Math.expm1(-4 * relativeDepth * (1 - submergence))) /
    Math.expm1(-4 * relativeDepth)
  );
}

export function finishWaves(flow: Flow, layers: Layers, sea: Sea, node: i32): void {
  const variance = sea.variance[node];
  const first = node * layers.count;
  for (let cell = first; cell < first + layers.count; cell++) sea.drift[cell] = zero();
  if (variance === 0) return;
  sea.frequency[node] /= variance;
  sea.wavenumber[node] /= variance;
  sea.heading[node] = sea.heading[node] / (length(sea.heading[node]) + 1e-300);
  sea.orbit[node] = sqrt(2 * sea.orbit[node]);
  let above: f64 = 1;
  for (let cell = first; cell < first + layers.nodeLayers[node]; cell++) {
    const below = driftBelow(
      sea.wavenumber[node] * flow.depth[node],
      layers.submergence[cell] + 0.5 * layers.share[cell],
    );
    sea.drift[cell] = sea.massFlux[node] * ((above - below) / (layers.share[cell] * flow.depth[node]));
    above = below;
  }
  repeatBottom(layers, sea.drift, node);
}

/** For own nodes whose `variance`, `period` and `heading` have been set. The depth limits them. */
export function describeWaves(grid: Grid, flow: Flow, layers: Layers, sea: Sea): void {
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const given = sea.variance[node];
    const heading = sea.heading[node];
    clearWaves(flow, sea, node);
    sea.breaking[node] = 0;
    if (flow.depth[node] > flow.dryDepth && given * sea.period[node] * length(heading) > 0) {
      const frequency = (2 * Math.PI) / sea.period[node];
      const wavenumber = wavenumberOf(flow.gravity, frequency, flow.depth[node], 0);
      const highest = highestWave(sea, wavenumber, flow.depth[node]);
      const variance = smaller(given, (highest * highest) / 8);
      addTrain(flow, sea, node, variance, frequency, wavenumber, heading / length(heading));
      sea.breaking[node] = flow.gravity * breakingLoss(sea, variance, frequency, highest);
    }
    finishWaves(flow, layers, sea, node);
  }
}
