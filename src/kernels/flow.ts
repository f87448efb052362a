import {
  CornerScalars,
  CornerVectors,
  EdgeScalars,
  NodeIndices,
  NodeScalars,
  NodeVectors,
  Scalars,
  TriangleIndices,
  TriangleScalars,
  TriangleVectors,
} from "./arrays";
import { Grid } from "./grid";
import { Vector } from "./vectors";

/** How much of a triangle carries water. CREEK + k: only the side opposite corner k. */
export const CLOSED = 0;
export const OPEN = 1;
export const CREEK = 2;

/** The depth-averaged flow of one subdomain. */
@unmanaged
export class Flow {
  /** Length of this step [s]. */
  step!: f64;
  /** Weight of the new time level in the surface slope [1]. */
  theta!: f64;
  /** [m s-2] */
  gravity!: f64;
  /** A node with no more water than this is dry [m]. */
  dryDepth!: f64;

  /** [m] */
  bed!: NodeScalars;
  /** [m] */
  level!: NodeScalars;
  /** level - bed, at the end and at the start of the step [m]. */
  depth!: NodeScalars;
  oldDepth!: NodeScalars;
  /** Rise of the level over the last step [m s-1]. */
  levelRate!: NodeScalars;
  /** 1 where the level is prescribed. */
  isPrescribed!: NodeIndices;
  /** The level that such a node must reach at the end of the step [m]. */
  prescribedLevel!: NodeScalars;
  /** Water that has entered at such a node since the start [m3]. */
  admitted!: NodeScalars;
  /** Stress on the surface over the water's density [m2 s-2]. */
  surfaceStress!: NodeVectors;
  /** Mean velocity of the triangles around a node, for those that are being flooded [m s-1]. */
  nodeVelocity!: NodeVectors;

  /** [m s-1] */
  velocity!: TriangleVectors;
  oldVelocity!: TriangleVectors;
  /** Change of velocity over the step if the surface kept its old slope [m s-1]. */
  predictedChange!: TriangleVectors;
  /** Acceleration by advection and viscosity in the last step [m s-2]. */
  transportAcceleration!: TriangleVectors;
  /** [s-1] */
  coriolis!: TriangleScalars;
  /** Bed stress over density is (drag |u| + linearFriction depth) u; [1] and [s-1]. */
  drag!: TriangleScalars;
  linearFriction!: TriangleScalars;
  /** Share of a push that survives friction during the step [1]. */
  mobility!: TriangleScalars;
  /** Mean depth at the start of the step [m]. */
  triangleDepth!: TriangleScalars;
  /** Area times the depth that carries the flux [m3]. */
  conveyance!: TriangleScalars;
  /** Weight of the new velocity in the flux [1]. */
  fluxTheta!: TriangleScalars;
  /** CLOSED, OPEN or CREEK + k. */
  openness!: TriangleIndices;
  /** Weight of the triangle's velocity in means at its nodes; 0 where closed [m2]. */
  meanWeight!: TriangleScalars;
  /** The grid's corner slopes, reduced to the part of the triangle that carries water [m-1]. */
  wetSlope!: CornerVectors;

  /** Water passing anticlockwise between the two nodes of a side [m3 s-1]. */
  sideDischarge!: CornerScalars;
  /** How much that grows per metre of level change between them [m2 s-1]. */
  sideConductance!: CornerScalars;
  /** Water passing from an edge's start to its end during the step [m3 s-1]. */
  discharge!: EdgeScalars;
  /** Water that a node receives along its edges: net, and counting only what enters [m3 s-1]. */
  netInflow!: NodeScalars;
  grossInflow!: NodeScalars;
  /** Share of its outflow that a node can supply [1]. */
  supply!: NodeScalars;
}

/** Gradient of a node field in the wet part of a triangle. Differences make it exactly zero for a flat field. */
export function wetGradient(grid: Grid, flow: Flow, values: Scalars, triangle: i32): Vector {
  const corner = 3 * triangle;
  const first = values[grid.cornerNode[corner]];
  return (
    flow.wetSlope[corner + 1] * (values[grid.cornerNode[corner + 1]] - first) +
    flow.wetSlope[corner + 2] * (values[grid.cornerNode[corner + 2]] - first)
  );
}
