// What the flow does to the bed at each own node.
import { Flow } from "../flow";
import { Grid } from "../grid";
import { Layers, shapeOf } from "../layers/record";
import { Rings } from "../layers/rings";
import { VON_KARMAN } from "../turbulence/shear";
import { dot, larger, length, positive, smaller, xOf, zero } from "../vectors";
import { Bed } from "./record";

/** The stress fades out in water shallower than this many dry depths, where the drag laws mean little. */
const FULL_STRESS_DEPTH: f64 = 4;
/** A node's speed is its triangles' discharge over its own depth, but at most this many times their speed. */
const MOST_SQUEEZE: f64 = 1.5;

/** Taking the speed from the node's own depth lets the load feel, and wear down, a bump of a single node. */
export function findBedStress(grid: Grid, flow: Flow, layers: Layers, rings: Rings, bed: Bed): void {
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const depth = flow.oldDepth[node];
    const wetness = smaller(
      1,
      positive(smaller(depth, flow.depth[node]) / flow.dryDepth - 1) / (FULL_STRESS_DEPTH - 1),
    );
    bed.stress[node] = zero();
    bed.skinStress[node] = bed.speed[node] = 0;
    if (wetness === 0) continue;

    const bottom = layers.nodeLayers[node] - 1;
    let nearBed = zero();
    let mean = zero();
    let drag: f64 = 0;
    let slip: f64 = 0;
    for (let ring = grid.firstInRing[node], end = grid.firstInRing[node + 1]; ring < end; ring++) {
      const triangle = grid.ringTriangle[ring];
      if (rings.mean[ring] === 0) continue;
      const weight = rings.fitted[ring] * smaller(flow.triangleDepth[triangle] / depth, MOST_SQUEEZE);
      nearBed = nearBed + weight * layers.velocity[triangle * layers.count + bottom];
      mean = mean + weight * flow.velocity[triangle];
      drag += rings.mean[ring] * flow.drag[triangle];
      slip += rings.mean[ring] * flow.linearFriction[triangle] * depth;
    }
    if (!flow.boundary[node]) nearBed = nearBed - bed.outward[node] * dot(bed.outward[node], nearBed);
    const thickness = layers.share[shapeOf(layers, node) + bottom] * depth;
    if (slip > 0 && layers.count > 1)
      slip = 1 / (1 / slip + (0.5 * thickness) / xOf(layers.mixing[node * layers.count + bottom]));
    const speed = length(nearBed);
    const stress = wetness * (drag * speed + slip) * nearBed;
    bed.stress[node] = stress;
    bed.speed[node] = wetness * length(mean);
    bed.skinStress[node] = length(stress);
    if (bed.grainRoughness === 0) continue;
    // The logarithmic profile has its mean over the depth at 12 / 30 of it.
    const height = layers.count > 1 ? 15 * thickness : 12 * depth;
    const friction = (VON_KARMAN * speed) / Math.log(larger(height / bed.grainRoughness, Math.E));
    bed.skinStress[node] = smaller(length(stress), wetness * friction * friction);
  }
}
