// Which part of each triangle carries water. A corner is active if its bed lies below the highest wet level in the
// triangle. Three active corners give ordinary flow, two give flow along their side, and fewer close the triangle.
import { CLOSED, CREEK, Flow, OPEN } from "./flow";
import { Grid } from "./grid";
import { along, larger, turnedLeft, Vector, zero } from "./vectors";

/** A creek knows only one component of the velocity, so it counts for little where open triangles are near. */
const CREEK_WEIGHT: f64 = 0.05;

function wetLevel(flow: Flow, node: i32): f64 {
  return select<f64>(flow.level[node], -Infinity, flow.depth[node] > flow.dryDepth);
}

function opennessOf(grid: Grid, flow: Flow, triangle: i32): i32 {
  const first = grid.cornerNode[3 * triangle];
  const second = grid.cornerNode[3 * triangle + 1];
  const third = grid.cornerNode[3 * triangle + 2];
  const surface = larger(wetLevel(flow, first), larger(wetLevel(flow, second), wetLevel(flow, third)));
  const firstActive = i32(flow.bed[first] < surface);
  const secondActive = i32(flow.bed[second] < surface);
  const thirdActive = i32(flow.bed[third] < surface);
  const active = firstActive + secondActive + thirdActive;
  if (active === 3) return OPEN;
  return active === 2 ? CREEK + (1 - secondActive) + 2 * (1 - thirdActive) : CLOSED;
}

/** The part of a vector that a triangle of this openness lets through. */
export function passable(grid: Grid, triangle: i32, openness: i32, value: Vector): Vector {
  if (openness === OPEN) return value;
  if (openness === CLOSED) return zero();
  return along(turnedLeft(grid.cornerSlope[3 * triangle + openness - CREEK]), value);
}

function setOpenness(grid: Grid, flow: Flow, triangle: i32, openness: i32): void {
  const corner = 3 * triangle;
  flow.openness[triangle] = openness;
  flow.meanWeight[triangle] =
    openness === CLOSED ? 0 : grid.triangleArea[triangle] * (openness === OPEN ? 1.0 : CREEK_WEIGHT);
  for (let k = 0; k < 3; k++) flow.wetSlope[corner + k] = openness === OPEN ? grid.cornerSlope[corner + k] : zero();
  if (openness >= CREEK) {
    const next = corner + ((openness - CREEK + 1) % 3);
    const last = corner + ((openness - CREEK + 2) % 3);
    const slope = passable(grid, triangle, openness, grid.cornerSlope[next]);
    flow.wetSlope[next] = slope;
    flow.wetSlope[last] = zero() - slope;
  }
}

/** Velocity of the water that stands at a triangle's nodes. */
function surroundingVelocity(grid: Grid, flow: Flow, triangle: i32): Vector {
  let momentum = zero();
  let depth: f64 = 0;
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    const node = grid.cornerNode[corner];
    momentum = momentum + flow.nodeVelocity[node] * flow.depth[node];
    depth += flow.depth[node];
  }
  return momentum / larger(depth, flow.dryDepth);
}

/** Sets the openness that belongs to a given state, and removes the velocity that it cannot carry. */
export function findShore(grid: Grid, flow: Flow): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const openness = opennessOf(grid, flow, triangle);
    setOpenness(grid, flow, triangle, openness);
    flow.velocity[triangle] = passable(grid, triangle, openness, flow.velocity[triangle]);
  }
}

/** Follows the shore after a step. In a direction that opens, the water keeps the velocity that it arrives with. */
export function moveShore(grid: Grid, flow: Flow): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const before = flow.openness[triangle];
    const now = opennessOf(grid, flow, triangle);
    if (now === before) continue;
    const arriving = surroundingVelocity(grid, flow, triangle);
    const velocity = flow.velocity[triangle] + arriving - passable(grid, triangle, before, arriving);
    setOpenness(grid, flow, triangle, now);
    flow.velocity[triangle] = passable(grid, triangle, now, velocity);
    flow.transportAcceleration[triangle] = zero();
  }
}
