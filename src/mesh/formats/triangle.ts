// Shewchuk's Triangle: NAME.node and NAME.ele. A node's first attribute is its bed, and its marker a boundary.
import { basename } from "node:path";
import { MeshBuilder } from "../builder.js";
import { linesBeside, type MeshFormat } from "./format.js";

const NAME = "Triangle .node and .ele";
const ENDING = /\.(node|ele)$/i;
/** Triangle gives this to all of the outline that has no other marker. */
const LAND_MARKER = 1;

export const triangle: MeshFormat = {
  name: NAME,
  recognises: (_head, _bytes, file) => ENDING.test(file),
  read(_content, file) {
    const [nodes, cells] = [".node", ".ele"].map((ending) => linesBeside(file, basename(file).replace(ENDING, ending)));
    let lines = nodes;
    const builder = new MeshBuilder(cells.file, () => (lines === cells ? lines.line : undefined));
    const [count, , attributes = "0", isMarked = "0"] = nodes.words("the number of nodes");
    const attributeCount = nodes.whole(attributes, "the number of attributes");
    const markers: number[] = [];
    for (let left = nodes.whole(count, "the number of nodes"); left > 0; left--) {
      const words = nodes.words("a node");
      builder.readNode(nodes, attributeCount > 0 ? words : [...words.slice(0, 3), "0"]);
      markers.push(isMarked === "0" ? 0 : nodes.number(words[3 + attributeCount], "the node's marker"));
    }
    lines = cells;
    for (
      let left = cells.whole(cells.words("the number of triangles")[0], "the number of triangles");
      left > 0;
      left--
    ) {
      const [number, first, second, third] = cells.words("a triangle");
      builder.readCell(cells, number, [first, second, third]);
    }
    builder.addMarkedBoundaries(markers, LAND_MARKER);
    return builder.build(NAME);
  },
};
