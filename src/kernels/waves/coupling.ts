// What averaged waves do to the flow. Its velocity includes their drift, which friction and mixing must not feel.
import { PrismVectors } from "../arrays";
import { CLOSED, Flow, OPEN } from "../flow";
import { Grid, triangleMean, triangleMeanVector } from "../grid";
import { Layers } from "../layers/record";
import { both, dot, larger, length, turnedLeft, vector, xOf, yOf, zero } from "../vectors";
import { wetGradient } from "../wetting";
import { roughnessOf, stressGain, waveStress } from "./bed-layer";
import { Sea } from "./sea";

/** The gain of the stress is found for at least this current, as it has no bound at rest [m s-1]. */
const SLOWEST: f64 = 1e-3;
/** The vertical viscosity of breaking is this times the rms height and the cube root of its loss (Reniers and others, 2004). */
const VERTICAL_STIRRING: f64 = 0.1;

/** What breaking gives up acts on the top layer, and the rest of the radiation stress on the whole depth. */
export function pushByWaves(grid: Grid, flow: Flow, layers: Layers, sea: Sea): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] === CLOSED) continue;
    const shear = wetGradient(grid, flow, sea.stressXY, triangle);
    const divergence = vector(
      xOf(wetGradient(grid, flow, sea.stressXX, triangle)) + yOf(shear),
      yOf(wetGradient(grid, flow, sea.stressYY, triangle)) + xOf(shear),
    );
    // Water that has drained since the waves were found must not get their whole push.
    const scale = sea.share / larger(flow.triangleDepth[triangle], triangleMean(grid, sea.depth, triangle));
    let onTop = zero();
    for (let corner = 3 * triangle; layers.count > 1 && corner < 3 * triangle + 3; corner++) {
      const node = grid.cornerNode[corner];
      if (sea.variance[node] > 0)
        onTop = onTop + sea.heading[node] * ((sea.breaking[node] * sea.wavenumber[node]) / (3 * sea.frequency[node]));
    }
    const top = triangle * layers.count;
    flow.bodyForce[triangle] = flow.bodyForce[triangle] - scale * (divergence + onTop);
    layers.force[top] = layers.force[top] + onTop * (scale / layers.prismShare[top]);
  }
}

/** Takes the `drift` that the velocity holds out of it, and finds the present one. The Earth's rotation acts on that too. */
export function hideDrift(grid: Grid, flow: Flow, layers: Layers, sea: Sea, drift: PrismVectors): void {
  const count = layers.count;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    let mean = zero();
    for (let layer = 0, prism = triangle * count; layer < layers.triangleLayers[triangle]; layer++, prism++) {
      let present = zero();
      if (flow.openness[triangle] === OPEN) {
        for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
          present = present + sea.drift[grid.cornerNode[corner] * count + layer] * (sea.share / 3);
        layers.velocity[prism] = layers.velocity[prism] - drift[prism];
        layers.force[prism] = layers.force[prism] - flow.coriolis[triangle] * turnedLeft(present);
        mean = mean + layers.prismShare[prism] * drift[prism];
      }
      drift[prism] = present;
    }
    if (count > 1) flow.velocity[triangle] = flow.velocity[triangle] - mean;
  }
}

/** Once the change of velocity has been predicted. */
export function showDrift(grid: Grid, flow: Flow, layers: Layers, drift: PrismVectors): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] !== OPEN) continue;
    let mean = zero();
    for (let prism = triangle * layers.count, end = prism + layers.triangleLayers[triangle]; prism < end; prism++) {
      layers.velocity[prism] = layers.velocity[prism] + drift[prism];
      mean = mean + layers.prismShare[prism] * drift[prism];
    }
    if (layers.count > 1) flow.velocity[triangle] = flow.velocity[triangle] + mean;
    flow.oldVelocity[triangle] = flow.oldVelocity[triangle] + mean;
  }
}

/** What the waves add to the bed's stress is linear in the step's new velocity. */
export function rubByWaves(grid: Grid, flow: Flow, layers: Layers, sea: Sea): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const orbit = sqrt(sea.share) * triangleMean(grid, sea.orbit, triangle);
    const drag = flow.drag[triangle];
    flow.waveSlip[triangle] = 0;
    if (flow.openness[triangle] === CLOSED || orbit * drag === 0) continue;
    const bottom = triangle * layers.count + layers.triangleLayers[triangle] - 1;
    const depth = flow.triangleDepth[triangle];
    const speed = larger(SLOWEST, length(layers.velocity[bottom]));
    const heading = triangleMeanVector(grid, sea.heading, triangle);
    let frequency: f64 = 0;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
      frequency = larger(frequency, sea.frequency[grid.cornerNode[corner]]);
    const roughness = roughnessOf(drag, depth, layers.prismShare[bottom]);
    const cosine = dot(layers.velocity[bottom], heading) / (speed * length(heading) + 1e-300);
    const wave = waveStress(orbit, frequency, roughness);
    const gain = stressGain(sea.stressLaw, drag * speed * speed, wave, cosine, speed, orbit, depth / roughness);
    flow.waveSlip[triangle] = (gain - 1) * drag * speed;
  }
}

/** Sets the horizontal viscosity of Battjes (1975), and adds the vertical one to the layers' mixing. */
export function stirByBreaking(grid: Grid, layers: Layers, sea: Sea, factor: f64): void {
  for (let node = 0; node < grid.nodeCount; node++) {
    const speed = sea.breaking[node] > 0 ? factor * Math.cbrt(sea.share * sea.breaking[node]) : 0;
    const vertical = both(VERTICAL_STIRRING * speed * sqrt(8 * sea.variance[node]));
    sea.viscosity[node] = speed * sea.depth[node];
    for (let cell = node * layers.count; layers.count > 1 && cell < (node + 1) * layers.count; cell++)
      layers.mixing[cell] = layers.mixing[cell] + vertical;
  }
}

/** To the cells' velocity. It is taken out while that velocity's shear makes turbulence. */
export function addDrift(grid: Grid, layers: Layers, sea: Sea, sign: f64): void {
  for (let cell = 0; cell < grid.nodeCount * layers.count; cell++)
    layers.nodeVelocity[cell] = layers.nodeVelocity[cell] + sign * sea.share * sea.drift[cell];
}
