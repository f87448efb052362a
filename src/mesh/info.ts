import { inferCrs, isGeographic } from "./coordinates.js";
import { cornerAngles, describeFaults, findFaults, type MeshFault } from "./faults.js";
import { flattenTriangles, sideVectors } from "./geometry.js";
import { type Mesh, rangeOf } from "./mesh.js";
import { triangulate } from "./triangulation.js";

export interface MeshInfo {
  format: string;
  /** As in the file. */
  nodes: number;
  cells: number;
  /** Cells with four corners. */
  quads: number;
  /** After the cells have been split. */
  triangles: number;
  unusedNodes: number;
  /** `local` (metres), `lonlat` or `EPSG:n`; inferred from the coordinates unless the file states it. */
  crs: string;
  isCrsStated: boolean;
  /** What the file's numbers were taken for, and whether they lie on its cells. */
  vertical: "bed" | "depth";
  isBedOnCells: boolean;
  x: { min: number; max: number };
  y: { min: number; max: number };
  /** Positive up [m]. */
  bed: { min: number; max: number };
  areaSquareMetres: number;
  boundaries: { number: number; name?: string; open: boolean; nodes: number }[];
  quality: {
    edgeMetres: { min: number; max: number };
    angleDegrees: { min: number; max: number };
    /** Share of the triangles that have an angle above 90 degrees. */
    obtuseShare: number;
    /** The file's number of the cell with the smallest angle. */
    sharpestCell: number;
  };
  /** Stretches of barrier that the file lists. */
  weirs: number;
  faults: MeshFault[];
  warnings: string[];
}

/** Counts, boundaries and quality. Throws an InputError for a mesh that the model cannot use. */
export function describeMesh(mesh: Mesh): MeshInfo {
  const crs = inferCrs(mesh);
  const triangulation = triangulate(mesh, isGeographic(crs));
  const sides = sideVectors(flattenTriangles(triangulation).arm);
  const lengths = new Float64Array(sides.length / 2).map((_, side) => Math.hypot(sides[2 * side], sides[2 * side + 1]));
  let area = 0;
  for (let first = 0; first < sides.length; first += 6)
    area += (sides[first] * sides[first + 3] - sides[first + 1] * sides[first + 2]) / 2;
  const angles = cornerAngles(triangulation);
  const faults = findFaults(mesh, triangulation, angles);
  const angleDegrees = rangeOf(angles);
  const triangles = triangulation.meshCell.length;
  return {
    format: mesh.format,
    nodes: mesh.x.length,
    cells: mesh.cellNumbers.length,
    quads: mesh.cellNumbers.filter((_, cell) => mesh.firstCorner[cell + 1] - mesh.firstCorner[cell] === 4).length,
    triangles,
    unusedNodes: mesh.x.length - triangulation.x.length,
    crs,
    isCrsStated: crs === mesh.crs,
    vertical: mesh.vertical ?? "bed",
    isBedOnCells: mesh.cellBed !== undefined,
    x: rangeOf(mesh.x),
    y: rangeOf(mesh.y),
    bed: rangeOf(mesh.cellBed ?? mesh.bed),
    areaSquareMetres: area,
    boundaries: mesh.boundaries.map(({ number, name, isOpen, nodes }) => ({
      number,
      name,
      open: isOpen,
      nodes: nodes.length,
    })),
    quality: {
      edgeMetres: rangeOf(lengths),
      angleDegrees,
      obtuseShare: angles.filter((angle) => angle > 90 + 1e-6).length / triangles,
      sharpestCell: mesh.cellNumbers[triangulation.meshCell[Math.floor(angles.indexOf(angleDegrees.min) / 3)]],
    },
    weirs: mesh.weirs?.length ?? 0,
    faults,
    warnings: [...mesh.warnings, ...describeFaults(faults)],
  };
}
