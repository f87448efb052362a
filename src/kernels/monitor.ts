// What the clock and the output need to know about the flow.
import { NodeScalars, NodeVectors } from "./arrays";
import { CLOSED, Flow, OPEN } from "./flow";
import { Grid, triangleMean } from "./grid";
import { dot, larger, length, zero } from "./vectors";

/** Largest values in a subdomain, from which the automatic time step follows. */
@unmanaged
export class Pace {
  /** (Wave speed + current) over a triangle's least height [s-1]. */
  waveRate!: f64;
  /** Current over height [s-1], and the same times the Froude number (1 at the shore). */
  currentRate!: f64;
  rapidRate!: f64;
  /** [s-1] */
  rotation!: f64;
}

export function measurePace(grid: Grid, flow: Flow, pace: Pace): void {
  let waveRate: f64 = 0;
  let currentRate: f64 = 0;
  let rapidRate: f64 = 0;
  let rotation: f64 = 0;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] === CLOSED) continue;
    let steepest: f64 = 0;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      steepest = larger(steepest, dot(flow.wetSlope[corner], flow.wetSlope[corner]));
    }
    const inverseHeight = sqrt(steepest);
    const speed = length(flow.velocity[triangle]);
    const waveSpeed = sqrt(flow.gravity * triangleMean(grid, flow.depth, triangle));
    const froude = flow.openness[triangle] === OPEN && speed < waveSpeed ? speed / waveSpeed : 1.0;
    waveRate = larger(waveRate, (waveSpeed + speed) * inverseHeight);
    currentRate = larger(currentRate, speed * inverseHeight);
    rapidRate = larger(rapidRate, froude * speed * inverseHeight);
    rotation = larger(rotation, abs(flow.coriolis[triangle]));
  }
  pace.waveRate = waveRate;
  pace.currentRate = currentRate;
  pace.rapidRate = rapidRate;
  pace.rotation = rotation;
}

/** The history of the surface, from which the automatic time step follows. */
@unmanaged
export class SurfaceHistory {
  /** Change of level since the start [m]. */
  displacement!: NodeScalars;
  /** How far the last step's change of level was from going on as in the step before [m]. */
  surprise!: NodeScalars;
}

export function updateLevelRate(grid: Grid, flow: Flow, history: SurfaceHistory): void {
  const inverseStep = 1 / flow.step;
  for (let node = 0; node < grid.nodeCount; node++) {
    const change = flow.depth[node] - flow.oldDepth[node];
    history.displacement[node] += change;
    history.surprise[node] = change - flow.step * flow.levelRate[node];
    flow.levelRate[node] = change * inverseStep;
  }
}

/** The largest speed [m s-1]; infinite if any velocity is not a number. */
export function largestSpeed(grid: Grid, flow: Flow): f64 {
  let largest: f64 = 0;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const squared = dot(flow.velocity[triangle], flow.velocity[triangle]);
    if (!(squared <= largest)) largest = squared > 0 ? squared : Infinity;
  }
  return sqrt(largest);
}

/** Mean velocity of the triangles around each own node; zero where it is dry. */
export function averageVelocity(grid: Grid, flow: Flow, result: NodeVectors): void {
  for (let node = 0; node < grid.ownNodeCount; node++) {
    let sum = zero();
    let weights: f64 = 0;
    for (let ring = grid.firstInRing[node], end = grid.firstInRing[node + 1]; ring < end; ring++) {
      const triangle = grid.ringTriangle[ring];
      sum = sum + flow.meanWeight[triangle] * flow.velocity[triangle];
      weights += flow.meanWeight[triangle];
    }
    result[node] = weights > 0 && flow.depth[node] > flow.dryDepth ? sum / weights : zero();
  }
}
