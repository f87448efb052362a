/** A stretch of the mesh's outline that the file names. */
export interface MeshBoundary {
  /** Position among an ADCIRC or SCHISM file's open boundaries, from 1; the physical tag in a Gmsh file. */
  number: number;
  name?: string;
  /** False for a stretch that the file marks as land. A case may still force it. */
  isOpen: boolean;
  /** Positions in the mesh's node arrays. */
  nodes: Int32Array;
}

/** A stretch of a barrier that water can overtop: from one node to its partner, or out of the mesh. */
export interface MeshWeir {
  /** Positions in the mesh's node arrays. */
  nodes: number[];
  partners?: number[];
  /** [m] */
  crests: number[];
  /** Of the free flow [1]. */
  coefficients: number[];
}

/** A mesh as the user's file gives it: same nodes, same cells, same order. */
export interface Mesh {
  /** The file, or the generator, for messages. */
  source: string;
  format: string;
  /** The numbers by which the file calls its nodes and cells. */
  nodeNumbers: Int32Array;
  cellNumbers: Int32Array;
  /** Metres, or degrees east and north. */
  x: Float64Array;
  y: Float64Array;
  /** Positive up [m]. */
  bed: Float64Array;
  /** What the file's own numbers were taken for, and whether its format leaves that open. */
  vertical?: "bed" | "depth";
  isSignGuessed?: boolean;
  /** Where the file has the bed on its cells. That of a node is then their mean, by area [m]. */
  cellBed?: Float64Array;
  /** If the file states them; the latitude is that of local coordinates [degrees]. */
  crs?: string;
  latitude?: number;
  weirs?: MeshWeir[];
  /** Further values at the nodes, by their names in the file. */
  values?: Map<string, Float64Array>;
  /** Cell c has the nodes cellNodes[firstCorner[c]] up to, but without, cellNodes[firstCorner[c + 1]]. */
  firstCorner: Int32Array;
  cellNodes: Int32Array;
  /** The line of each cell in a text file, for messages. */
  cellLines?: Int32Array;
  /** If the mesh has been refined, the two nodes between which each of its last ones was added. */
  parents?: Int32Array;
  boundaries: MeshBoundary[];
  /** What the file holds that the model does not use. */
  warnings: string[];
}

/** The mesh with the file's numbers taken the other way up. */
export function flipBed(mesh: Mesh): Mesh {
  const flip = (values: Float64Array): Float64Array => values.map((value) => 0 - value);
  return {
    ...mesh,
    bed: flip(mesh.bed),
    cellBed: mesh.cellBed && flip(mesh.cellBed),
    vertical: mesh.vertical === "depth" ? "bed" : "depth",
  };
}

/** The smallest and the largest value. */
export function rangeOf(values: Iterable<number>): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** Names a node for the user: its number in the file and its coordinates. */
export function describeNode(number: number, x: number, y: number): string {
  return `node ${number} (${Number(x.toPrecision(9))}, ${Number(y.toPrecision(9))})`;
}
