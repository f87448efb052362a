// MIKE's flexible mesh: a header with the projection, nodes with a code, then elements padded with 0.
import { Lines } from "../../input/lines.js";
import { decodeText } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import { recogniseCrs } from "../coordinates.js";
import type { MeshFormat } from "./format.js";

const NAME = "MIKE mesh";
/** The long header starts with codes for the item and its unit. */
const HEADER =
  /^\s*(?:\d+[ \t]+(\d+)[ \t]+)?(\d+)[ \t]+((?:LONG\/LAT|NON-UTM|UTM|PROJCS|GEOGCS|[A-Z][\w-]*[ \t]*$).*)/im;
const METRES_IN_UNIT: Record<string, number> = { 1003: 0.3048, 1014: 1200 / 3937 };
const LAND_CODE = 1;

export const mike: MeshFormat = {
  name: NAME,
  recognises: (head) =>
    HEADER.exec(head)?.index === 0 && /^\s*.*\n\s*\d+(\s+[-+.\d]\S*){3}[ \t]+\d+[ \t]*\n/.test(head),
  read(content, file) {
    const text = decodeText(content(), file);
    const [, unit, count, projection] = HEADER.exec(text) as string[];
    const lines = new Lines(text, file);
    const builder = new MeshBuilder(file, () => lines.line);
    const codes: number[] = [];
    lines.nextWords();
    for (let left = lines.whole(count, "the number of nodes"); left > 0; left--) {
      const words = lines.words("a node");
      builder.readNode(lines, words, METRES_IN_UNIT[unit] ?? 1);
      codes.push(lines.whole(words[4], "the node's code"));
    }
    const [cellCount, width] = lines.words("the number of elements");
    for (let left = lines.whole(cellCount, "the number of elements"); left > 0; left--) {
      const [number, ...nodes] = lines.words("an element");
      builder.readCell(
        lines,
        number,
        nodes.slice(0, Number(width)).filter((node) => node !== "0"),
      );
    }
    builder.addMarkedBoundaries(codes, LAND_CODE);
    const mesh = builder.build(NAME);
    return { ...mesh, crs: recogniseCrs(projection, mesh) };
  },
};
