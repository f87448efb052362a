// SHYFEM's grd: records of nodes (1), elements (2) and lines (3), each with an optional depth. They may run over lines.
import { Lines } from "../../input/lines.js";
import { decodeText, parseNumber } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import type { MeshFormat } from "./format.js";

const NAME = "SHYFEM grd";
const NO_DEPTH = -999;

/** Visits each record with its words, from the number on. */
function forEachRecord(lines: Lines, visit: (kind: string, words: string[]) => void): void {
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const [kind, ...rest] = words;
    if (!["0", "1", "2", "3"].includes(kind)) lines.fail("a record should start with 0, 1, 2 or 3");
    const count = kind === "2" || kind === "3" ? 3 + lines.whole(rest[2], "the count of nodes") : 0;
    while (rest.length < count) for (const word of lines.words("the rest of the record")) rest.push(word);
    visit(kind, rest);
  }
}

export const shyfem: MeshFormat = {
  name: NAME,
  recognises(head) {
    const records = head
      .split("\n")
      .slice(0, -1)
      .filter((line) => line.trim() !== "" && !/^0(\s|$)/.test(line));
    const isRecord = (line: string): boolean => /^(1(\s+\S+){4,5}\s*$|[23](\s+\d+){3}\s)/.test(line);
    return (
      (/^0\s+\(FEM-/m.test(head) || records.length > 1) &&
      records.slice(0, 4).every((line) => isRecord(line) && line[0] === records[0][0])
    );
  },
  read(content, file) {
    const text = decodeText(content(), file);
    let lines = new Lines(text, file);
    const builder = new MeshBuilder(file, () => lines.line);
    const bedOf = (word: string | undefined): number => {
      const depth = word === undefined ? NO_DEPTH : lines.number(word, "the depth");
      return depth === NO_DEPTH ? NaN : -depth;
    };
    forEachRecord(lines, (kind, [number, , x, y, depth]) => {
      if (kind === "1")
        builder.addNode(
          lines.whole(number, "the node's number"),
          lines.number(x, "the node's x"),
          lines.number(y, "the node's y"),
          bedOf(depth),
        );
    });
    lines = new Lines(text, file);
    forEachRecord(lines, (kind, [number, , count, ...rest]) => {
      const nodes = rest.slice(0, Number(count));
      if (kind === "2") builder.readCell(lines, number, nodes, bedOf(rest[nodes.length]));
      // A closed line is a coast.
      if (kind === "3")
        builder.boundaries.push({
          number: lines.whole(number, "the line's number"),
          isOpen: nodes[0] !== nodes.at(-1),
          nodes: Int32Array.from(nodes, (node) =>
            builder.positionOf(lines.whole(node, "a node of the line"), `line ${number}`),
          ),
        });
    });
    const latitude = parseNumber(/^0\s+\(FEM-LATID\)\s+(\S+)/m.exec(text)?.[1] ?? "");
    return { ...builder.build(NAME, "depth"), latitude: Math.abs(latitude) <= 90 ? latitude : undefined };
  },
};
