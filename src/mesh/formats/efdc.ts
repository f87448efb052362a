// EFDC's curvilinear grid: sizes and beds in dxdy.inp, centres and turns in lxly.inp, and a map of land in cell.inp.
// It has no corners, so each is put at the mean of where its cells would have it.
import { basename } from "node:path";
import type { Lines } from "../../input/lines.js";
import { parseNumber } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import type { Mesh } from "../mesh.js";
import { findBeside, linesBeside, type MeshFormat } from "./format.js";

const NAME = "EFDC dxdy.inp, lxly.inp and cell.inp";
const COMMENT = /^\s*[c*]/i;
/** Anticlockwise from the south-west. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
/** The map's half cells lack the corner to the north-east, south-east, south-west or north-west. */
const LACKING_CORNER: Record<string, number> = { 1: 2, 2: 1, 3: 0, 4: 3 };
const LAND = ["0", "9"];

interface Cell {
  column: number;
  row: number;
  numbers: number[];
  /** In dxdy.inp, where it may be missing [m]. */
  roughness: number;
}

export interface EfdcGrid {
  mesh: Mesh;
  /** In the mesh's order, with the numbers of dxdy.inp and the positions of their nodes. */
  cells: (Cell & { corners: number[] })[];
}

const keyOf = (column: number, row: number): string => `${column} ${row}`;

function readCells(lines: Lines, names: string[]): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const [column, row] = [lines.whole(words[0], "I"), lines.whole(words[1], "J")];
    if (cells.has(keyOf(column, row))) lines.fail(`cell ${column}, ${row} is given twice`);
    cells.set(keyOf(column, row), {
      column,
      row,
      numbers: names.map((name, index) => lines.number(words?.[index + 2], name)),
      roughness: parseNumber(words[names.length + 2] ?? ""),
    });
  }
  return cells;
}

/** By J, a digit for each I. The rows of a wide grid go on in later lines. */
function readMap(file: string): Map<number, string> {
  const rows = new Map<number, string>();
  const lines = findBeside(file, "cell.inp") ? linesBeside(file, "cell.inp", COMMENT) : undefined;
  for (let words = lines?.nextWords(), row = 0; words; words = lines?.nextWords()) {
    if (words.length > 1) row = Number(words[0]);
    rows.set(row, (rows.get(row) ?? "") + words[words.length - 1]);
  }
  return rows;
}

/** Metres in the unit of the centres, which is metres or kilometres. */
function unitOf(sizes: Map<string, Cell>, centres: Map<string, Cell>): number {
  for (const [key, { column, row, numbers }] of centres) {
    const [size, next] = [sizes.get(key), centres.get(keyOf(column + 1, row))];
    if (size && next)
      return size.numbers[0] > 100 * Math.hypot(next.numbers[0] - numbers[0], next.numbers[1] - numbers[1]) ? 1000 : 1;
  }
  return 1;
}

export function readEfdcGrid(file: string): EfdcGrid {
  const sizes = readCells(linesBeside(file, "dxdy.inp", COMMENT), ["DX", "DY", "the depth", "the bottom's elevation"]);
  const centreLines = linesBeside(file, "lxly.inp", COMMENT);
  const centres = readCells(centreLines, ["X", "Y", "CUE", "CVE", "CUN", "CVN"]);
  const [map, unit] = [readMap(file), unitOf(sizes, centres)];
  const kindOf = (column: number, row: number): string =>
    sizes.has(keyOf(column, row)) ? (map.get(row)?.[column - 1] ?? "5") : "0";
  // The original grid tool lists land too. EFDC Explorer lists only water, and says so.
  const listsLand = !/active cells/i.test(linesBeside(file, "dxdy.inp").raw() ?? "");
  const isWater = (column: number, row: number): boolean =>
    sizes.has(keyOf(column, row)) && !(listsLand && LAND.includes(kindOf(column, row)));

  const nodes = new Map<string, { number: number; x: number; y: number; count: number }>();
  const cells = [...sizes]
    .filter(([, { column, row }]) => isWater(column, row))
    .map(([key, cell]) => {
      const {
        column,
        row,
        numbers: [width, height],
      } = cell;
      const [x, y, eastAlong, eastAcross, northAlong, northAcross] = (
        centres.get(key) ?? centreLines.fail(`cell ${column}, ${row} of dxdy.inp is missing`)
      ).numbers;
      const corners = CORNERS.toSpliced(LACKING_CORNER[kindOf(column, row)] ?? 4, 1).map(([right, up]) => {
        // Cells that touch only at a corner share no water, and so no node.
        const isApart = !isWater(column + 2 * right - 1, row) && !isWater(column, row + 2 * up - 1);
        const name = keyOf(column + right, row + up) + (isApart ? ` of ${key}` : "");
        const node = nodes.get(name) ?? { number: nodes.size + 1, x: 0, y: 0, count: 0 };
        const [along, across] = [(right - 0.5) * width, (up - 0.5) * height];
        node.x += unit * x + eastAlong * along + eastAcross * across;
        node.y += unit * y + northAlong * along + northAcross * across;
        node.count++;
        nodes.set(name, node);
        return node.number;
      });
      return { ...cell, corners };
    });
  const builder = new MeshBuilder(file);
  for (const { number, x, y, count } of nodes.values()) builder.addNode(number, x / count, y / count, NaN);
  const disputed = [...sizes.values()].find(
    ({ column, row }) => isWater(column, row) && LAND.includes(kindOf(column, row)),
  );
  if (disputed)
    builder.warnings.push(
      `${file}: some active cells, such as ${disputed.column}, ${disputed.row}, are land in cell.inp. They are kept`,
    );
  cells.forEach(({ corners, numbers }, cell) => builder.addCell(cell + 1, corners, numbers[3]));
  return {
    mesh: builder.build(NAME),
    cells: cells.map((cell) => ({ ...cell, corners: cell.corners.map((number) => number - 1) })),
  };
}

export const efdc: MeshFormat = {
  name: NAME,
  recognises: (_head, _bytes, file) => /^(dxdy|lxly|cell)\.inp$/i.test(basename(file)),
  read: (_content, file) => readEfdcGrid(file).mesh,
};
