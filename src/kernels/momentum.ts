// The forces that act inside one triangle, and the water that they set moving.
// The velocity is predicted with the old surface slope, then corrected for the change of slope. A steady state
// therefore does not depend on the time step.
import { NodeScalars } from "./arrays";
import { CLOSED, CREEK, Flow, OPEN, wetGradient } from "./flow";
import { Grid, triangleMean, triangleMeanVector } from "./grid";
import { dot, larger, length, positive, smaller, turnedLeft, Vector, xOf, zero } from "./vectors";
import { passable } from "./wetting";

/** Wind cannot hand its whole stress to a film: below this many dry depths the push stops growing. */
const WIND_FILM: f64 = 5;
/** The flux takes the upstream depth once the level changes by 1 / STEEP_SURFACE of the depth within a triangle. */
const STEEP_SURFACE: f64 = 4;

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
    const acceleration =
      flow.transportAcceleration[triangle] +
      windAcceleration(grid, flow, triangle) -
      flow.gravity * wetGradient(grid, flow, flow.level, triangle) -
      rotation * turnedLeft(velocity);
    const push = passable(grid, triangle, openness, acceleration * step);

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

/** Depth at the corners that the flow comes from, weighted by what each gives. */
function upstreamDepth(grid: Grid, flow: Flow, triangle: i32, velocity: Vector): f64 {
  let sum: f64 = 0;
  let weights: f64 = 0;
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    const weight = positive(-dot(velocity, flow.wetSlope[corner]));
    sum += weight * flow.depth[grid.cornerNode[corner]];
    weights += weight;
  }
  return weights > 0 ? sum / weights : flow.triangleDepth[triangle];
}

function levelRange(grid: Grid, flow: Flow, triangle: i32): f64 {
  const first = flow.level[grid.cornerNode[3 * triangle]];
  const second = flow.level[grid.cornerNode[3 * triangle + 1]];
  const third = flow.level[grid.cornerNode[3 * triangle + 2]];
  return larger(first, larger(second, third)) - smaller(first, smaller(second, third));
}

/**
 * Splits a triangle's transport (area times depth times velocity) into discharges between its nodes.
 * A creek passes everything along its one side, so nothing moves through the dry corner.
 */
function setSideDischarges(flow: Flow, triangle: i32, transport: Vector): void {
  const corner = 3 * triangle;
  const openness = flow.openness[triangle];
  const intoFirst = dot(transport, flow.wetSlope[corner]);
  const intoSecond = dot(transport, flow.wetSlope[corner + 1]);
  const intoThird = dot(transport, flow.wetSlope[corner + 2]);
  if (openness === OPEN) {
    flow.sideDischarge[corner] = (intoThird - intoSecond) * (1.0 / 3.0);
    flow.sideDischarge[corner + 1] = (intoFirst - intoThird) * (1.0 / 3.0);
    flow.sideDischarge[corner + 2] = (intoSecond - intoFirst) * (1.0 / 3.0);
  } else {
    flow.sideDischarge[corner] = openness === CREEK ? intoThird : 0;
    flow.sideDischarge[corner + 1] = openness === CREEK + 1 ? intoFirst : 0;
    flow.sideDischarge[corner + 2] = openness === CREEK + 2 ? intoSecond : 0;
  }
}

function setSideConductances(flow: Flow, triangle: i32, response: f64): void {
  const corner = 3 * triangle;
  const first = flow.wetSlope[corner];
  const second = flow.wetSlope[corner + 1];
  const third = flow.wetSlope[corner + 2];
  flow.sideConductance[corner] = -response * dot(second, third);
  flow.sideConductance[corner + 1] = -response * dot(third, first);
  flow.sideConductance[corner + 2] = -response * dot(first, second);
}

/** The discharges if the surface kept its slope, and how they answer a change of level. */
export function predictDischarge(grid: Grid, flow: Flow): void {
  const kick = flow.gravity * flow.theta * flow.step;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] === CLOSED) {
      setSideDischarges(flow, triangle, zero());
      setSideConductances(flow, triangle, 0);
      continue;
    }
    const velocity = flow.velocity[triangle];
    const change = flow.predictedChange[triangle];
    const meanDepth = flow.triangleDepth[triangle];
    const inverseDepth = 1 / meanDepth;

    // The flux uses the old depth, which amplifies waves that run with the current in proportion to the Froude number.
    // Leaning towards the new velocity in the same proportion cancels that.
    const froude = smaller(1, sqrt((dot(velocity, velocity) * inverseDepth) / flow.gravity));
    const theta = larger(flow.theta, 0.5 + froude);
    const carrier = velocity + theta * change;

    const steepness = smaller(1, STEEP_SURFACE * levelRange(grid, flow, triangle) * inverseDepth);
    const depth = meanDepth + steepness * froude * (upstreamDepth(grid, flow, triangle, carrier) - meanDepth);
    const conveyance = grid.triangleArea[triangle] * depth;

    flow.fluxTheta[triangle] = theta;
    flow.conveyance[triangle] = conveyance;
    setSideDischarges(flow, triangle, conveyance * carrier);
    setSideConductances(flow, triangle, conveyance * theta * kick * flow.mobility[triangle]);
  }
}

/** Adds the push of the solved level change [m], and sets the discharges that move the water. */
export function correctVelocity(grid: Grid, flow: Flow, levelChange: NodeScalars): void {
  const kick = flow.gravity * flow.theta * flow.step;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    if (flow.openness[triangle] === CLOSED) continue;
    const velocity = flow.oldVelocity[triangle];
    const change =
      flow.predictedChange[triangle] - kick * flow.mobility[triangle] * wetGradient(grid, flow, levelChange, triangle);
    flow.velocity[triangle] = velocity + change;
    setSideDischarges(flow, triangle, flow.conveyance[triangle] * (velocity + flow.fluxTheta[triangle] * change));
  }
}
