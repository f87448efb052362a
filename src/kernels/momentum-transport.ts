// Advection and viscosity. Momentum moves between node polygons in flux form, with the discharges that moved the water,
// and returns to the triangles by depth weight, so that its total is conserved.
import {
  CornerVectors,
  EdgeIndices,
  EdgeVectors,
  NodeIndices,
  NodeMotions,
  NodeScalars,
  NodeVectors,
  TriangleIndices,
  TriangleScalars,
  TriangleVectors,
} from "./arrays";
import { CLOSED, Flow, OPEN } from "./flow";
import { Grid, Selection, triangleLeast, triangleMean, triangleMeanVector } from "./grid";
import { dot, larger, positive, smaller, turnedLeft, vector, Vector, xOf, yOf, zero } from "./vectors";
import { passable } from "./wetting";

/** Von Neumann and Richtmyer's viscosity, BORE_VISCOSITY * area * convergence, keeps a bore from ringing [1]. */
const BORE_VISCOSITY: f64 = 3;
/** It adds at most this to the Courant number, so that a bore stays where momentum is conserved exactly. */
const MOST_BORE_NUMBER: f64 = 1;
/**
 * A Laplacian between neighbouring triangles damps their checkerboard at 24 viscosity / edge^2, six times the diagonal
 * of the Laplacian on the nodes. The nodes cannot see that pattern, so its damping is given this rate [1].
 */
const VISCOUS_RENEWAL: f64 = 6;
/** Up to this Courant number one explicit pass is stable. */
const EXPLICIT_COURANT: f64 = 0.4;
// Fewer sweeps, less damping or more implicitness each let ripples grow on a frictionless current at Courant number 10.
const SWEEPS_PER_COURANT: f64 = 3;
/** Viscosity alone is stable however few the sweeps, which then only serve accuracy. */
const SWEEPS_PER_VISCOUS_NUMBER: f64 = 0.5;
const SWEEP_DAMPING: f64 = 2;
const MOST_IMPLICIT: f64 = 0.65;
/** Up to this the sweeps converge so well that the last pass can go all the way, which conserves momentum exactly. */
const FULL_STEP_COURANT: f64 = 2.5;
const MOST_SWEEPS: f64 = 100;

@unmanaged
export class MomentumTransport {
  /** 1 with advection, 0 with viscosity alone. */
  advection: f64;
  /** Smagorinsky's coefficient; 0 turns it off [1]. */
  smagorinsky: f64;
  /** [m2 s-1] */
  backgroundViscosity: NodeScalars;
  /** All viscosities together [m2 s-1]. */
  viscosity: NodeScalars;
  /** Sum of the edge stiffnesses at a node, over its area [m-2]. */
  nodeStiffness: NodeScalars;
  /** Unit vector along the open boundary; zero elsewhere. */
  boundaryTangent: NodeVectors;
  /** Depth of water whose momentum is replaced during the step: by advection, and by viscosity [m]. */
  renewal: NodeVectors;
  /** Weights of the difference and of the turned sum of two nodes' velocities in the viscous flux [m3 s-1]. */
  sideViscousWeights: CornerVectors;
  viscousWeights: EdgeVectors;
  /** The carried velocity at the node, and its gradient [m s-1, s-1]. */
  motion: NodeMotions;
  /** Momentum passing from an edge's start to its end [m4 s-2]. */
  flux: EdgeVectors;
  /** Momentum that the step brings, over the node's area [m2 s-1]. */
  gain: NodeVectors;

  /** The velocity that is transported: between the old one and the present estimate of the new [m s-1]. */
  carried: TriangleVectors;
  /** The new velocity if there were no transport [m s-1]. */
  untransported: TriangleVectors;
  /** Renewal over depth [1]. */
  courant: TriangleScalars;

  /** How many sweeps ahead of the last pass involve an item. */
  triangleSweeps: TriangleIndices;
  nodeSweeps: NodeIndices;
  edgeSweeps: EdgeIndices;
}

/** Takes back the last step's transport, which stood in for this step's while the level was solved. */
export function startTransport(grid: Grid, flow: Flow, transport: MomentumTransport): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const velocity = flow.velocity[triangle];
    transport.untransported[triangle] = velocity - flow.step * flow.transportAcceleration[triangle];
    transport.carried[triangle] = 0.5 * (flow.oldVelocity[triangle] + velocity);
  }
}

/** Fits a plane to the triangles around each node. The shore and open boundaries get no gradient. */
export function fitNodeMotion(grid: Grid, flow: Flow, transport: MomentumTransport, nodes: Selection): void {
  for (let position = 0; position < nodes.count; position++) {
    const node = nodes.items[position];
    let sum = zero();
    let alongX = zero();
    let alongY = zero();
    let weights: f64 = 0;
    let isRough = flow.isPrescribed[node];
    for (let ring = grid.firstInRing[node], end = grid.firstInRing[node + 1]; ring < end; ring++) {
      const triangle = grid.ringTriangle[ring];
      const velocity = transport.carried[triangle];
      const fit = grid.ringFit[ring];
      const weight = flow.meanWeight[triangle];
      sum = sum + weight * velocity;
      weights += weight;
      alongX = alongX + xOf(fit) * velocity;
      alongY = alongY + yOf(fit) * velocity;
      isRough |= flow.openness[triangle] ^ OPEN;
    }
    if (isRough) alongX = alongY = zero();
    const centre = grid.ringCentre[node];
    transport.motion[3 * node] = weights > 0 ? sum / weights - alongX * xOf(centre) - alongY * yOf(centre) : zero();
    transport.motion[3 * node + 1] = alongX;
    transport.motion[3 * node + 2] = alongY;
  }
}

/** Water that enters from outside at an open boundary [m3 s-1]. */
function entering(grid: Grid, flow: Flow, node: i32): f64 {
  return positive((grid.nodeArea[node] * (flow.depth[node] - flow.oldDepth[node])) / flow.step - flow.netInflow[node]);
}

export function setViscosityAndRenewal(grid: Grid, flow: Flow, transport: MomentumTransport): void {
  const smagorinsky = transport.smagorinsky * transport.smagorinsky;
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const area = grid.nodeArea[node];
    const depth = flow.depth[node];
    const alongX = transport.motion[3 * node + 1];
    const alongY = transport.motion[3 * node + 2];
    const tension = xOf(alongX) - yOf(alongY);
    const shear = yOf(alongX) + xOf(alongY);
    // Only water that piles up can be a bore: steady flow over an uneven bed converges too, but keeps its level.
    const piling = (depth - flow.oldDepth[node]) / (flow.step * larger(depth, flow.dryDepth));
    const convergence = positive(smaller(piling, -xOf(alongX) - yOf(alongY)));

    const numberPerViscosity = VISCOUS_RENEWAL * flow.step * transport.nodeStiffness[node];
    const bore =
      transport.advection * smaller(BORE_VISCOSITY * area * convergence, MOST_BORE_NUMBER / numberPerViscosity);
    const viscosity =
      transport.backgroundViscosity[node] + smagorinsky * area * sqrt(tension * tension + shear * shear) + bore;
    const inflow = flow.grossInflow[node] + (flow.isPrescribed[node] ? entering(grid, flow, node) : 0);
    transport.viscosity[node] = viscosity;
    transport.renewal[node] = vector(
      (transport.advection * flow.step * inflow) / area,
      viscosity * numberPerViscosity * flow.oldDepth[node],
    );
  }
}

/**
 * The stress is depth * viscosity * (grad u + its transpose - div u), on linear elements through the nodes' velocities.
 * It has no effect on a rigid rotation, and leaves walls and shores free of stress.
 */
export function setViscousWeights(grid: Grid, flow: Flow, transport: MomentumTransport): void {
  const sides = transport.sideViscousWeights;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const corner = 3 * triangle;
    const least = triangleLeast(grid, flow.oldDepth, triangle);
    // A deep triangle must not hand a thin node more stress than its water can take.
    const depth = least > flow.dryDepth ? smaller(flow.triangleDepth[triangle], 2 * least) : 0;
    const dynamic = depth * triangleMean(grid, transport.viscosity, triangle);
    sides[corner] = dynamic * vector(grid.sideStiffness[corner], 0.5);
    sides[corner + 1] = dynamic * vector(grid.sideStiffness[corner + 1], 0.5);
    sides[corner + 2] = dynamic * vector(grid.sideStiffness[corner + 2], 0.5);
  }
  for (let edge = 0; edge < grid.edgeCount; edge++) {
    transport.viscousWeights[edge] =
      sides[grid.edgeForwardSide[edge]] + vector(1, -1) * sides[grid.edgeBackwardSide[edge]];
  }
}

/** Weight of the new velocity in the carried one: centred where the step resolves the flow, later where not. */
function implicitness(courant: f64): f64 {
  return smaller(MOST_IMPLICIT, 1 - 0.5 / larger(1, courant));
}

function carry(flow: Flow, transport: MomentumTransport, triangle: i32, weight: f64): void {
  const old = flow.oldVelocity[triangle];
  transport.carried[triangle] = old + weight * (flow.velocity[triangle] - old);
}

/** The depth that takes up a gain of momentum. What is left of a draining triangle must not inherit it all. */
function inertialDepth(flow: Flow, triangle: i32, depth: f64): f64 {
  return larger(depth, larger(0.5 * flow.triangleDepth[triangle], flow.dryDepth));
}

/** Finds how many sweeps each triangle needs, and returns the most. */
export function countSweeps(grid: Grid, flow: Flow, transport: MomentumTransport): i32 {
  let most = 0;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    const depth = inertialDepth(flow, triangle, triangleMean(grid, flow.depth, triangle));
    const numbers =
      flow.openness[triangle] === CLOSED ? zero() : triangleMeanVector(grid, transport.renewal, triangle) / depth;
    const courant = xOf(numbers) + yOf(numbers);
    transport.courant[triangle] = courant;
    transport.triangleSweeps[triangle] = 0;
    if (!(xOf(numbers) + 0.5 * yOf(numbers) > EXPLICIT_COURANT)) continue;
    const wanted =
      courant <= FULL_STEP_COURANT
        ? SWEEPS_PER_COURANT * courant
        : dot(numbers, vector(SWEEPS_PER_COURANT, SWEEPS_PER_VISCOUS_NUMBER));
    const sweeps = i32(smaller(MOST_SWEEPS, ceil(wanted)));
    transport.triangleSweeps[triangle] = sweeps;
    carry(flow, transport, triangle, implicitness(courant));
    if (sweeps > most) most = sweeps;
  }
  return most;
}

/** A swept triangle needs the gain at its nodes, and they need the flux on their edges. */
export function spreadSweeps(grid: Grid, transport: MomentumTransport, triangles: Selection): void {
  const nodeSweeps = transport.nodeSweeps;
  for (let node = 0; node < grid.nodeCount; node++) nodeSweeps[node] = 0;
  for (let position = 0; position < triangles.count; position++) {
    const triangle = triangles.items[position];
    const sweeps = transport.triangleSweeps[triangle];
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      if (sweeps > nodeSweeps[grid.cornerNode[corner]]) nodeSweeps[grid.cornerNode[corner]] = sweeps;
    }
  }
  for (let edge = 0; edge < grid.edgeCount; edge++) {
    const atStart = nodeSweeps[grid.edgeStart[edge]];
    const atEnd = nodeSweeps[grid.edgeEnd[edge]];
    transport.edgeSweeps[edge] = select<i32>(atStart, atEnd, atStart > atEnd);
  }
}

/** Change of a node's fitted velocity over a distance [m]. */
function fittedChange(motion: NodeMotions, node: i32, distance: Vector): Vector {
  return motion[3 * node + 1] * xOf(distance) + motion[3 * node + 2] * yOf(distance);
}

/** Van Albada's limiter, for whole vectors so that it does not depend on the direction of the axes. */
function limitedDifference(behind: Vector, ahead: Vector): Vector {
  const behindSquared = dot(behind, behind);
  const aheadSquared = dot(ahead, ahead);
  return (behind * aheadSquared + ahead * behindSquared) / (behindSquared + aheadSquared + 1e-100);
}

export function momentumFlux(grid: Grid, flow: Flow, transport: MomentumTransport, edges: Selection): void {
  const motion = transport.motion;
  for (let position = 0; position < edges.count; position++) {
    const edge = edges.items[position];
    const start = grid.edgeStart[edge];
    const end = grid.edgeEnd[edge];
    const discharge = transport.advection * flow.discharge[edge];
    const difference = motion[3 * end] - motion[3 * start];

    const upstream = select<i32>(start, end, discharge > 0);
    const beyond = 2 * fittedChange(motion, upstream, grid.edgeSpan[edge]) - difference;
    const advected = discharge * motion[3 * upstream] + 0.5 * abs(discharge) * limitedDifference(beyond, difference);

    const weights = transport.viscousWeights[edge];
    const viscous = yOf(weights) * turnedLeft(motion[3 * start] + motion[3 * end]) - xOf(weights) * difference;
    transport.flux[edge] = advected + viscous;
  }
}

/** What the fluxes bring beyond the water's own velocity; the triangles account for the change of mass. */
export function sumMomentumGain(grid: Grid, flow: Flow, transport: MomentumTransport, nodes: Selection): void {
  for (let position = 0; position < nodes.count; position++) {
    const node = nodes.items[position];
    const mean = transport.motion[3 * node] + fittedChange(transport.motion, node, grid.ringCentre[node]);
    let outflow = transport.advection * flow.netInflow[node] * mean;
    for (let link = grid.firstLink[node], end = grid.firstLink[node + 1]; link < end; link++) {
      outflow = outflow + grid.linkSign[link] * transport.flux[grid.linkEdge[link]];
    }
    if (flow.isPrescribed[node]) {
      // Water enters at right angles. If it took its velocity along the boundary from inside, eddies there would grow.
      const tangent = transport.boundaryTangent[node];
      outflow = outflow + tangent * (transport.advection * entering(grid, flow, node) * dot(tangent, mean));
    }
    transport.gain[node] = outflow * (-flow.step / grid.nodeArea[node]);
  }
}

/**
 * A corner's share of the gain, less the damping of the triangle's departure from the node's fit.
 * Departures sum to zero around a node and the rate is the node's, so the damping conserves momentum.
 */
function cornerGain(grid: Grid, transport: MomentumTransport, corner: i32, carried: Vector): Vector {
  const node = grid.cornerNode[corner];
  const departure =
    carried - transport.motion[3 * node] - fittedChange(transport.motion, node, grid.cornerOffset[corner]);
  const renewal = transport.renewal[node];
  return transport.gain[node] - (xOf(renewal) + yOf(renewal)) * departure;
}

/** Moves each velocity towards the one that balances its momentum: all the way, unless that would be unstable. */
export function relaxVelocity(
  grid: Grid,
  flow: Flow,
  transport: MomentumTransport,
  triangles: Selection,
  isLastPass: i32,
): void {
  for (let position = 0; position < triangles.count; position++) {
    const triangle = triangles.items[position];
    const openness = flow.openness[triangle];
    if (openness === CLOSED) continue;
    const corner = 3 * triangle;
    const carried = transport.carried[triangle];
    const untransported = transport.untransported[triangle];
    const depth = triangleMean(grid, flow.depth, triangle);
    const inverseDepth = 1 / inertialDepth(flow, triangle, depth);

    const gain =
      cornerGain(grid, transport, corner, carried) +
      cornerGain(grid, transport, corner + 1, carried) +
      cornerGain(grid, transport, corner + 2, carried);

    // The old forces acted on the old mass, and water that came or went had the carried velocity.
    // Without this the pressure force is not conservative, and bores run slow on any mesh.
    const estimate = flow.velocity[triangle];
    const old = flow.oldVelocity[triangle];
    const oldForces = flow.predictedChange[triangle] - flow.step * flow.transportAcceleration[triangle];
    const newWater = transport.advection * larger(-1, (depth - flow.triangleDepth[triangle]) * inverseDepth);
    const change = gain * (inverseDepth * (1.0 / 3.0)) + newWater * (carried - old - (1 - flow.theta) * oldForces);
    const balanced = untransported + passable(grid, flow, triangle, openness, change);

    const courant = transport.courant[triangle];
    if (isLastPass && courant <= FULL_STEP_COURANT) {
      flow.velocity[triangle] = balanced;
      continue;
    }
    const weight = implicitness(courant);
    flow.velocity[triangle] = estimate + (balanced - estimate) / larger(1, 0.5 + SWEEP_DAMPING * weight * courant);
    carry(flow, transport, triangle, weight);
  }
}

/** Keeps what the transport did, for the next step's prediction and for triangles that are about to flood. */
export function finishTransport(grid: Grid, flow: Flow, transport: MomentumTransport): void {
  const inverseStep = 1 / flow.step;
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    flow.transportAcceleration[triangle] = (flow.velocity[triangle] - transport.untransported[triangle]) * inverseStep;
  }
  for (let node = 0; node < grid.nodeCount; node++) {
    flow.nodeVelocity[node] = transport.advection * transport.motion[3 * node];
  }
}
