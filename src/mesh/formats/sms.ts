// SMS's 2dm: cards for nodes, elements and node strings, in any order.
import { Lines } from "../../input/lines.js";
import { decodeText } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import { fitsOnGlobe } from "../coordinates.js";
import { flipBed, type Mesh, rangeOf } from "../mesh.js";
import type { MeshFormat } from "./format.js";

const NAME = "SMS 2dm";
/** Where each card has its corners. Quadratic elements have the middle of a side after each. */
const CORNERS: Record<string, number[]> = {
  E3T: [0, 1, 2],
  E4Q: [0, 1, 2, 3],
  E6T: [0, 2, 4],
  E8Q: [0, 2, 4, 6],
  E9Q: [0, 2, 4, 6],
};
/** In the mesh's name, this settles the sign. */
export const BED_MARK = "bed positive up";

/** SMS means z as an elevation, but those who mesh seas for FVCOM or SCHISM store depths: positive, from the shore on. */
function holdsDepths(mesh: Mesh): boolean {
  const { min, max } = rangeOf(mesh.bed);
  const isSea = fitsOnGlobe(mesh) && rangeOf(mesh.y).min !== 0;
  return isSea && min <= 0.1 * max && mesh.bed.filter((z) => z > 0).length > 0.8 * mesh.bed.length;
}

export const sms: MeshFormat = {
  name: NAME,
  recognises: (head) => /^[ \t]*MESH2D\b/im.test(head),
  read(content, file) {
    const text = decodeText(content(), file);
    let lines = new Lines(text, file);
    const builder = new MeshBuilder(file, () => lines.line);
    for (let words = lines.nextWords(); words; words = lines.nextWords())
      if (words[0].toUpperCase() === "ND") builder.readNode(lines, words.slice(1));
    lines = new Lines(text, file);
    let string: number[] = [];
    for (let words = lines.nextWords(); words; words = lines.nextWords()) {
      const [card, ...rest] = words;
      if (/^E\d[TQ]$/i.test(card)) {
        const corners = CORNERS[card.toUpperCase()] ?? lines.fail(`${card} is not an element of a 2D mesh`);
        builder.readCell(
          lines,
          rest[0],
          corners.map((corner) => rest[corner + 1]),
        );
      }
      for (let index = 0; card.toUpperCase() === "NS" && index < rest.length; index++) {
        // A negative node ends the string. A number and a name may follow.
        const node = lines.number(rest[index], "a node of the string");
        string.push(builder.positionOf(Math.abs(node), "the node string"));
        if (node > 0) continue;
        const name = rest
          .slice(index + 1)
          .filter((word, position) => position > 0 || !/^\d+$/.test(word))
          .join(" ")
          .replaceAll('"', "");
        builder.boundaries.push({
          number: builder.boundaries.length + 1,
          name: name || undefined,
          isOpen: true,
          nodes: Int32Array.from(string),
        });
        string = [];
        break;
      }
    }
    const mesh = builder.build(NAME);
    const isSettled = text.slice(0, 200).includes(BED_MARK);
    return { ...(!isSettled && holdsDepths(mesh) ? flipBed(mesh) : mesh), isSignGuessed: !isSettled };
  },
};
