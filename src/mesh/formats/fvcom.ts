// FVCOM's grid: the elements, then the nodes. Newer files start with counts, and keep depths and open nodes in two more.
import { basename } from "node:path";
import { Lines } from "../../input/lines.js";
import { decodeText } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import { findBeside, linesBeside, type MeshFormat } from "./format.js";

const NAME = "FVCOM grid";
const COUNT_LINE = /^\s*(obc\s+)?(node|cell)\s+number/i;

function rowsOf(lines: Lines): { words: string[]; line: number }[] {
  const rows = [];
  for (let words = lines.nextWords(); words; words = lines.nextWords()) rows.push({ words, line: lines.line });
  return rows;
}

function companion(file: string, kind: string): Lines | undefined {
  const name = basename(file).replace(/grd(?=[^_]*$)/i, kind);
  return name !== basename(file) && findBeside(file, name) ? linesBeside(file, name, COUNT_LINE) : undefined;
}

export const fvcom: MeshFormat = {
  name: NAME,
  recognises: (head) =>
    /^\s*node\s+number.*\n\s*cell\s+number/i.test(head) ||
    /^\s*1([ \t]+\d+){3,4}[ \t]*\n\s*2([ \t]+\d+){3,4}[ \t]*\n/.test(head),
  read(content, file) {
    const text = decodeText(content(), file);
    const lines = new Lines(text, file, COUNT_LINE);
    const builder = new MeshBuilder(file, () => lines.line);
    const rows = rowsOf(lines);
    const [nodeCount, stated] = ["node", "cell"].map((kind) =>
      Number(new RegExp(`${kind}\\s+number\\s*=\\s*(\\d+)`, "i").exec(text.slice(0, 200))?.[1]),
    );
    // The numbering starts again where the nodes do.
    const cellCount =
      stated || rows.findIndex(({ words }, index) => index > 0 && Number(words[0]) <= Number(rows[index - 1].words[0]));
    if (cellCount < 0 || cellCount + (nodeCount || 1) > rows.length) lines.fail("the file ends before all its nodes");
    const depths = companion(file, "dep");
    for (const { words, line } of rows.slice(cellCount)) {
      lines.line = line;
      const [number, x, y] = words;
      const depth = depths
        ? String(depths.number(depths.words(`the depth of node ${number}`)[2], "the depth"))
        : (words[3] ?? "0");
      builder.readNode(lines, [number, x, y, depth], -1);
    }
    for (const { words, line } of rows.slice(0, cellCount)) {
      lines.line = line;
      builder.readCell(lines, words[0], [words[1], words[2], words[3]]);
    }
    const open = companion(file, "obc");
    const nodes = open
      ? rowsOf(open).map(
          ({ words, line }) => ((open.line = line), builder.positionOf(open.whole(words[1], "the node"), open.file)),
        )
      : [];
    if (nodes.length > 0) builder.boundaries.push({ number: 1, isOpen: true, nodes: Int32Array.from(nodes) });
    return builder.build(NAME, "depth");
  },
};
