// The forces that act inside one triangle. The velocity is predicted with the old surface slope, and later corrected
// for the change of slope, so that a steady state does not depend on the time step.
import { CLOSED, Flow, OPEN } from "./flow";
import { Grid, triangleMean, triangleMeanVector } from "./grid";
import { larger, length, turnedLeft, Vector, xOf } from "./vectors";
import { passable, wetGradient } from "./wetting";

/** Wind cannot hand its whole stress to a film: below this many dry depths the push stops growing. */
const WIND_FILM: f64 = 5;

export function measureTriangleDepth(grid: Grid, flow: Flow): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    flow.triangleDepth[triangle] = triangleMean(grid, flow.depth, triangle);
  }
}

function windAcceleration(grid: Grid, flow: Flow, triangle: i32): Vector {
  return (
    triangleMeanVector(grid, flow.surfaceStress, triangle) /
    larger(flow.triangleDepth[triangle], WIND_FILM * flow.dryDepth)
  );
}

/** Velocity change over the step under the old surface slope, with friction and rotation taken implicitly. */
export function predictVelocity(grid: Grid, flow: Flow): void {
  const step = flow.step;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const openness = flow.openness[triangle];
    const velocity = flow.velocity[triangle];
    flow.oldVelocity[triangle] = velocity;
    if (openness === CLOSED) continue;

    const rotation = openness === OPEN ? flow.coriolis[triangle] + grid.curvature[triangle] * xOf(velocity) : 0;
    const slope = wetGradient(grid, flow, flow.head, triangle);
    flow.surfaceDrop[triangle] = length(slope) / grid.inverseSize[triangle];
    const acceleration =
      flow.transportAcceleration[triangle] +
      windAcceleration(grid, flow, triangle) -
      flow.gravity * slope -
      rotation * turnedLeft(velocity);
    const push = passable(grid, flow, triangle, openness, acceleration * step);

    // Backward Euler for the quadratic drag, solved exactly: thin water reaches its terminal speed without ringing.
    const frictionless = length(velocity + push);
    const quadratic =
      0.5 * sqrt(1 + (4 * step * flow.drag[triangle] * frictionless) / flow.triangleDepth[triangle]) - 0.5;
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
