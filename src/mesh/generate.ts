// Meshes of simple shapes, each a grid of quadrilaterals bent into place.
import { MeshBuilder } from "./builder.js";
import type { Mesh } from "./mesh.js";

interface GridOptions {
  /** Cells along the first and the second direction. */
  cells: [number, number];
  /** Moves inner nodes at random by up to half this share of a cell, and cuts cells along either diagonal. */
  skew: number;
  /** Leaves the quadrilaterals whole. */
  quads: boolean;
  /** The sides that become open boundaries, numbered from 1 in this order. */
  open: string[];
  /** Moves the nodes of opposite sides alike, so that the sides can be joined. */
  isPeriodic?: boolean;
}

export interface RectangleOptions extends GridOptions {
  size: [number, number];
  origin: [number, number];
  depth: number;
}

export interface ChannelOptions extends GridOptions {
  length: number;
  width: number;
  endWidth?: number;
  depth: number;
  endDepth?: number;
  /** Turn of the centre line from start to end, to the left [degrees]. */
  bend: number;
}

export interface AnnulusOptions extends GridOptions {
  radii: [number, number];
  /** [degrees] */
  angle: number;
  depth: number;
}

export interface InletOptions {
  /** Cells along the coast. */
  cells: number;
  skew: number;
}

/** The sides at the low and the high end of the first direction, then of the second. */
export const SIDES = {
  rectangle: ["west", "east", "south", "north"],
  channel: ["start", "end", "right", "left"],
  annulus: ["inner", "outer", "start", "end"],
} as const;

interface Shape {
  name: string;
  sides: readonly string[];
  /** x, y and bed at a point of the unit square. */
  at(along: number, across: number): [number, number, number];
  /** The second direction closes on itself. */
  isRing?: boolean;
}

/** A repeatable number in [-0.5, 0.5) for a grid point. */
function noise(column: number, row: number, stream: number): number {
  let hash = Math.imul(column + 1, 0x9e3779b1) ^ Math.imul(row + 1, 0x85ebca77) ^ Math.imul(stream + 1, 0xc2b2ae3d);
  for (const factor of [0x7feb352d, 0x846ca68b]) hash = Math.imul(hash ^ (hash >>> 16), factor);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32 - 0.5;
}

function gridMesh(shape: Shape, { cells: [columns, rows], skew, quads, open, isPeriodic }: GridOptions): Mesh {
  const builder = new MeshBuilder(`the generated ${shape.name}`);
  const nodeRows = shape.isRing ? rows : rows + 1;
  const nodeAt = (column: number, row: number): number => (row % nodeRows) * (columns + 1) + column + 1;
  const sideNodes: number[][] = [[], [], [], []];
  for (let row = 0; row < nodeRows; row++) {
    for (let column = 0; column <= columns; column++) {
      const isOnSide = [column === 0, column === columns, row === 0 && !shape.isRing, row === rows];
      const [drawColumn, drawRow] = isPeriodic ? [column % columns, row % rows] : [column, row];
      const along = column + (isOnSide[0] || isOnSide[1] ? 0 : skew * noise(drawColumn, drawRow, 0));
      const across = row + (isOnSide[2] || isOnSide[3] ? 0 : skew * noise(drawColumn, drawRow, 1));
      builder.addNode(nodeAt(column, row), ...shape.at(along / columns, across / rows));
      isOnSide.forEach((isOn, side) => isOn && sideNodes[side].push(nodeAt(column, row) - 1));
    }
  }
  let cell = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const corners = [
        nodeAt(column, row),
        nodeAt(column + 1, row),
        nodeAt(column + 1, row + 1),
        nodeAt(column, row + 1),
      ];
      if (skew > 0 && noise(column, row, 2) > 0) corners.push(...corners.splice(0, 1));
      for (const nodes of quads ? [corners] : [corners.slice(0, 3), [corners[0], corners[2], corners[3]]])
        builder.addCell(++cell, nodes);
    }
  }
  open.forEach((name, position) => {
    builder.boundaries.push({
      number: position + 1,
      name,
      isOpen: true,
      nodes: Int32Array.from(sideNodes[shape.sides.indexOf(name)]),
    });
  });
  return builder.build("generated");
}

export function rectangle(options: RectangleOptions): Mesh {
  const { size, origin, depth } = options;
  return gridMesh(
    {
      name: "rectangle",
      sides: SIDES.rectangle,
      at: (along, across) => [origin[0] + along * size[0], origin[1] + across * size[1], -depth],
    },
    options,
  );
}

/** Its centre line leaves the origin along x. The width changes exponentially, as in a funnel estuary, the depth linearly. */
export function channel(options: ChannelOptions): Mesh {
  const { length, width, endWidth = width, depth, endDepth = depth } = options;
  const curvature = (options.bend * Math.PI) / 180 / length;
  const at: Shape["at"] = (along, across) => {
    const distance = along * length;
    const left = (across - 0.5) * width * (endWidth / width) ** along;
    const heading = curvature * distance;
    const [x, y] =
      curvature === 0 ? [distance, 0] : [Math.sin(heading) / curvature, (1 - Math.cos(heading)) / curvature];
    return [x - left * Math.sin(heading), y + left * Math.cos(heading), -depth - along * (endDepth - depth)];
  };
  return gridMesh({ name: "channel", sides: SIDES.channel, at }, options);
}

/** Around the origin, anticlockwise from the x axis. The first direction is the radius. */
export function annulus(options: AnnulusOptions): Mesh {
  const { radii, angle, depth } = options;
  const at: Shape["at"] = (along, across) => {
    const radius = radii[0] + along * (radii[1] - radii[0]);
    const direction = (across * angle * Math.PI) / 180;
    return [radius * Math.cos(direction), radius * Math.sin(direction), -depth];
  };
  return gridMesh({ name: "annulus", sides: SIDES.annulus, at, isRing: angle === 360 }, options);
}

/** A shelf, a barrier island along y = 0 with an inlet at x = 0, and a lagoon with a channel and drying flats [m]. */
function inletBed(x: number, y: number): number {
  const bump = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));
  const shelf = -2 + Math.min(0, y) * 0.003;
  const lagoon =
    -2.2 + 3.2 * (Math.max(0, y) / 5000) ** 2 + 2.4 * (x / 6000) ** 4 + 1.9 * bump(Math.hypot(x - 1500, y - 1700), 700);
  const bed = y < 0 ? shelf : lagoon;
  const withBarrier = bed + (2.5 - bed) * bump(y, 420);
  const channelAxis = y > 0 ? -0.00012 * y * y : 0;
  return withBarrier + Math.min(0, -6.5 - withBarrier) * bump(x - channelAxis, 380) * bump(Math.max(0, y), 2600);
}

/** 12 by 10 km, finest at the inlet. The sea, along the south side, is open boundary 1. */
export function inlet({ cells, skew }: InletOptions): Mesh {
  const graded = (share: number): number => Math.sinh(2 * (2 * share - 1)) / Math.sinh(2);
  const at: Shape["at"] = (along, across) => {
    const [x, y] = [6000 * graded(along), 5000 * graded(across)];
    return [x, y, inletBed(x, y)];
  };
  return gridMesh(
    { name: "inlet", sides: ["west", "east", "sea", "north"], at },
    { cells: [cells, Math.round((5 * cells) / 6)], skew, quads: false, open: ["sea"] },
  );
}

/** The smallest mesh that can be periodic both ways, around the origin. `area` is in [m2]. */
export function waterColumn(depth: number, area: number): Mesh {
  const side = Math.sqrt(area);
  const at: Shape["at"] = (along, across) => [(along - 0.5) * side, (across - 0.5) * side, -depth];
  return gridMesh({ name: "column", sides: SIDES.rectangle, at }, { cells: [3, 3], skew: 0, quads: false, open: [] });
}
