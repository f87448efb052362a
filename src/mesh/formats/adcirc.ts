// ADCIRC's fort.14 and SCHISM's gr3, which share one layout: a title, the counts, nodes with a depth, cells, boundaries.
import { Lines } from "../../input/lines.js";
import { decodeText, parseNumber } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import type { MeshWeir } from "../mesh.js";
import type { MeshFormat } from "./format.js";

const NAME = "ADCIRC fort.14 / SCHISM gr3";
/** ADCIRC's types of boundaries by their last digit. The others are walls. */
const TYPES = { flow: 2, outerWeir: 3, weirWithPipes: 5 };

export function looksLikeGr3(head: string): boolean {
  const lines = new Lines(head, "");
  lines.raw();
  const [cells = "", nodes = ""] = lines.nextWords() ?? [];
  return /^\d+$/.test(cells) && /^\d+$/.test(nodes);
}

/** Reads up to the end of the node table, whose fourth column is a depth in a mesh. Returns the number of cells. */
export function readNodeTable(
  lines: Lines,
  add: (number: number, x: number, y: number, value: number) => void,
): number {
  lines.raw();
  const counts = lines.words("the numbers of cells and nodes");
  const cellCount = lines.whole(counts[0], "the number of cells");
  const nodeCount = lines.whole(counts[1], "the number of nodes");
  for (let node = 1; node <= nodeCount; node++) {
    const [number, x, y, value] =
      lines.nextWords() ?? lines.fail(`the file ends after ${node - 1} of its ${nodeCount} nodes`);
    add(
      lines.whole(number, "the node's number"),
      lines.number(x, "the node's x"),
      lines.number(y, "the node's y"),
      lines.number(value, "the node's depth or value"),
    );
  }
  return cellCount;
}

function readCells(lines: Lines, builder: MeshBuilder, cellCount: number): void {
  for (let cell = 1; cell <= cellCount; cell++) {
    const words = lines.nextWords() ?? lines.fail(`the file ends after ${cell - 1} of its ${cellCount} cells`);
    const number = lines.whole(words[0], "the cell's number");
    const size = lines.number(words[1], "the cell's count of nodes");
    if (size !== 3 && size !== 4)
      lines.fail(`cell ${number} should have 3 or 4 nodes, not ${size}. Are the counts on line 2 right?`);
    const nodes: number[] = [];
    for (let corner = 0; corner < size; corner++) nodes.push(lines.whole(words[2 + corner], "a node of the cell"));
    builder.addCell(number, nodes);
  }
}

/** Calls `use` for each segment of one boundary section. A file may end before a section. */
function readBoundarySection(
  lines: Lines,
  builder: MeshBuilder,
  kind: string,
  use: (number: number, nodes: Int32Array, type: number, rows: number[][]) => void,
): void {
  const heading = lines.nextWords();
  const segmentCount = heading ? lines.whole(heading[0], `the number of ${kind} boundaries`) : 0;
  if (heading) lines.nextWords(); // the total of nodes, which files often get wrong
  for (let number = 1; number <= segmentCount; number++) {
    const name = `${kind} boundary ${number}`;
    const [size, type = ""] = lines.words(`the size of ${name}`);
    const code = parseNumber(type) || 0;
    const columns = kind === "land" ? ([2, 4, 4][(code % 10) - TYPES.outerWeir] ?? 0) : 0;
    const nodes: number[] = [];
    const rows: number[][] = [];
    for (let count = lines.whole(size, `the size of ${name}`); count > 0; count--) {
      const [node, ...rest] = lines.words(`a node of ${name}`);
      nodes.push(builder.positionOf(lines.whole(node, `a node of ${name}`), name));
      const row = Array.from({ length: columns }, (_, column) =>
        lines.number(rest[column], `column ${column + 2} of the weir`),
      );
      if (columns > 2) row[0] = builder.positionOf(row[0], name);
      rows.push(row);
    }
    use(number, Int32Array.from(nodes), code, rows);
  }
}

export const adcirc: MeshFormat = {
  name: NAME,
  recognises: looksLikeGr3,
  read(content, file) {
    const lines = new Lines(decodeText(content(), file), file);
    const builder = new MeshBuilder(file, () => lines.line);
    readCells(
      lines,
      builder,
      readNodeTable(lines, (number, x, y, depth) => builder.addNode(number, x, y, -depth)),
    );
    readBoundarySection(lines, builder, "open", (number, nodes) =>
      builder.boundaries.push({ number, isOpen: true, nodes }),
    );
    const weirs: MeshWeir[] = [];
    readBoundarySection(lines, builder, "land", (number, nodes, type, rows) => {
      const column = (index: number): number[] => rows.map((row) => row[index]);
      if (type % 10 === TYPES.flow || type === 30)
        builder.boundaries.push({ number: builder.boundaries.length + 1, name: `flow ${number}`, isOpen: true, nodes });
      else if (type % 10 === TYPES.outerWeir)
        weirs.push({ nodes: [...nodes], crests: column(0), coefficients: column(1) });
      else if (rows[0]?.length > 2)
        weirs.push({ nodes: [...nodes], partners: column(0), crests: column(1), coefficients: column(3) });
      if (type % 10 === TYPES.weirWithPipes)
        builder.warnings.push(
          `${file}: the pipes of land boundary ${number} are left out. Add them as culverts under \`structures\``,
        );
    });
    return { ...builder.build(NAME, "depth"), weirs };
  },
};
