// The forces that act inside one triangle. The velocity is predicted with the old surface slope, and later corrected
// for the change of slope, so that a steady state does not depend on the time step.
import { NodeVectors } from "./arrays";
import { CLOSED, Flow, OPEN } from "./flow";
import { Grid, triangleMean, triangleMeanVector } from "./grid";
import { dot, larger, length, smaller, turnedLeft, xOf } from "./vectors";
import { passable, wetGradient } from "./wetting";

/** Wind cannot hand its whole stress to a film: below this many dry depths the push stops growing. */
const WIND_FILM: f64 = 5;

export function measureTriangleDepth(grid: Grid, flow: Flow): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const depth = triangleMean(grid, flow.depth, triangle);
    flow.triangleDepth[triangle] = depth;
    flow.inverseDepth[triangle] = 1 / depth;
  }
}

export function setSurfaceStress(grid: Grid, flow: Flow, nodeStress: NodeVectors): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++)
    flow.surfaceStress[triangle] = triangleMeanVector(grid, nodeStress, triangle);
}

/** Velocity change over the step under the old surface slope, with friction and rotation taken implicitly. */
export function predictVelocity(grid: Grid, flow: Flow): void {
  const step = flow.step;
  const mostInverseDepth = 1 / (WIND_FILM * flow.dryDepth);
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const openness = flow.openness[triangle];
    const velocity = flow.velocity[triangle];
    flow.oldVelocity[triangle] = velocity;
    if (openness === CLOSED) continue;

    const rotation = openness === OPEN ? flow.coriolis[triangle] + grid.curvature[triangle] * xOf(velocity) : 0;
    const slope = wetGradient(grid, flow, flow.head, triangle);
    const inverseDepth = flow.inverseDepth[triangle];
    flow.slopeSquared[triangle] = dot(slope, slope);
    const acceleration =
      flow.transportAcceleration[triangle] +
      flow.surfaceStress[triangle] * smaller(inverseDepth, mostInverseDepth) -
      flow.gravity * slope -
      rotation * turnedLeft(velocity);
    const push = passable(grid, flow, triangle, openness, acceleration * step);

    // Backward Euler for the quadratic drag, solved exactly: thin water reaches its terminal speed without ringing.
    const frictionless = length(velocity + push);
    const quadratic = 0.5 * sqrt(1 + 4 * step * flow.drag[triangle] * inverseDepth * frictionless) - 0.5;
    // The trapezoidal rule for the linear part, leaning to the new level where it would overshoot.
    const linear = step * flow.linearFriction[triangle];
    const inertia = 1 + quadratic + larger(0.5 * linear, linear - 1);

    const free = push - (quadratic + linear) * velocity;
    const turn = flow.theta * step * rotation;
    const scale = 1 / (inertia * inertia + turn * turn);
    flow.predictedChange[triangle] = (inertia * free - turn * turnedLeft(free)) * scale;
    flow.mobility[triangle] = inertia * scale;
  }
}
