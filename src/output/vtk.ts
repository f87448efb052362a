// VTK's XML files for unstructured grids: pieces (.vtu), a record's list of pieces (.pvtu), and a list of records (.pvd).
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Numbers } from "../input/dataset.js";
import { listAt, type Lists, pick } from "../mesh/lists.js";

export const VTK_CELLS = { triangle: 5, polygon: 7, quad: 9, wedge: 13 };
/** A parallel ParaView shares the pieces among its processes. */
const CELLS_IN_PIECE = 250_000;

export interface PointArray {
  name: string;
  width: number;
  values: Float64Array;
}

export interface VtkCells extends Lists {
  types: Uint8Array;
}

export interface VtkRecord {
  /** [s] */
  time: number;
  /** x, y and z of each point. */
  points: Float64Array;
  arrays: PointArray[];
}

interface Piece {
  /** The points that it uses, and its cells in terms of those. */
  points: Int32Array;
  connectivity: Int32Array;
  offsets: Int32Array;
  types: Uint8Array;
}

function cutIntoPieces(cells: VtkCells, pointCount: number): Piece[] {
  const local = new Int32Array(pointCount);
  return Array.from({ length: Math.ceil(cells.types.length / CELLS_IN_PIECE) }, (_, piece): Piece => {
    const [start, end] = [piece * CELLS_IN_PIECE, Math.min(cells.types.length, (piece + 1) * CELLS_IN_PIECE)];
    const corners = listAt({ first: Int32Array.of(cells.first[start], cells.first[end]), items: cells.items }, 0);
    const points = Int32Array.from(new Set(corners)).sort();
    points.forEach((point, position) => (local[point] = position));
    return {
      points,
      connectivity: pick(local, corners),
      offsets: cells.first.slice(start + 1, end + 1).map((offset) => offset - cells.first[start]),
      types: cells.types.slice(start, end),
    };
  });
}

function vtkFile(type: string, attributes: string, body: string[]): string {
  return `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n<${type}${attributes}>\n${body.join("\n")}\n</${type}>\n`;
}

function encodePiece({ points, connectivity, offsets, types }: Piece, record: VtkRecord): Buffer {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const dataArray = (name: string, width: number, values: Numbers | Uint8Array): string => {
    const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
    const tag = `<DataArray type="${type}" Name="${name}" NumberOfComponents="${width}" format="appended" offset="${offset}"/>`;
    blocks.push(new Uint8Array(BigUint64Array.of(BigInt(values.byteLength)).buffer), new Uint8Array(values.buffer));
    offset += 8 + values.byteLength;
    return tag;
  };
  const head = vtkFile("UnstructuredGrid", "", [
    `<Piece NumberOfPoints="${points.length}" NumberOfCells="${types.length}">`,
    `<Points>${dataArray("points", 3, pick(record.points, points, 3))}</Points>`,
    `<Cells>${dataArray("connectivity", 1, connectivity)}${dataArray("offsets", 1, offsets)}${dataArray("types", 1, types)}</Cells>`,
    `<PointData>${record.arrays.map(({ name, width, values }) => dataArray(name, width, pick(values, points, width))).join("\n")}</PointData>`,
    "</Piece>",
  ]);
  return Buffer.concat([
    Buffer.from(`${head}<AppendedData encoding="raw">_`),
    ...blocks,
    Buffer.from("\n</AppendedData>\n</VTKFile>\n"),
  ]);
}

/** Writes NAME.pvd and the folder NAME, one record at a time, and returns the former's path. */
export function writeVtkSeries(folder: string, name: string, cells: VtkCells, records: Iterable<VtkRecord>): string {
  mkdirSync(join(folder, name), { recursive: true });
  const entries: string[] = [];
  let pieces: Piece[] | undefined;
  for (const record of records) {
    const stem = String(entries.length).padStart(6, "0");
    pieces ??= cutIntoPieces(cells, record.points.length / 3);
    pieces.forEach((piece, index) =>
      writeFileSync(join(folder, name, `${stem}-${index}.vtu`), encodePiece(piece, record)),
    );
    const declare = ({ name, width }: Omit<PointArray, "values">): string =>
      `<PDataArray type="Float64" Name="${name}" NumberOfComponents="${width}"/>`;
    const body = [
      `<PPoints>${declare({ name: "points", width: 3 })}</PPoints>`,
      `<PPointData>${record.arrays.map(declare).join("\n")}</PPointData>`,
      ...pieces.map((_, index) => `<Piece Source="${stem}-${index}.vtu"/>`),
    ];
    writeFileSync(
      join(folder, name, `${stem}.pvtu`),
      `${vtkFile("PUnstructuredGrid", ' GhostLevel="0"', body)}</VTKFile>\n`,
    );
    entries.push(`<DataSet timestep="${record.time}" file="${name}/${stem}.pvtu"/>`);
  }
  const path = join(folder, `${name}.pvd`);
  writeFileSync(path, `${vtkFile("Collection", "", entries)}</VTKFile>\n`);
  return path;
}
