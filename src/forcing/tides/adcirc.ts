// The boundary tide in ADCIRC's control file, fort.15. What comes before it depends on many switches, so it is found by
// its shape: a count, then a name and three numbers for each constituent, then a name and two numbers for each node.
import { InputError } from "../../input/errors.js";
import { Lines } from "../../input/lines.js";
import { parseNumber } from "../../input/text.js";

export interface AdcircConstituent {
  name: string;
  /** [rad s-1] */
  speed: number;
  /** The nodal factor, and the equilibrium argument at the start of ADCIRC's run [degrees]. */
  factor: number;
  argument: number;
  /** For the nodes of all open boundaries in turn; [m] and [degrees]. */
  amplitude: number[];
  phase: number[];
}

/** Faster than this is no tide, so a line that starts with it is not a constituent's [rad s-1]. */
const MOST_SPEED = 0.1;

/** Undefined if the text has no such part. */
export function parseAdcircTide(text: string, file: string, nodeCount: number): AdcircConstituent[] | undefined {
  const lines = new Lines(text, file);
  const rows: { word: string; numbers: number[]; line: number }[] = [];
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const numbers = words.map(parseNumber);
    rows.push({
      word: words[0],
      numbers: numbers.slice(0, [...numbers, NaN].findIndex(Number.isNaN)),
      line: lines.line,
    });
  }
  const isHeading = (row: number): boolean =>
    rows.at(row)?.numbers.length === 3 && rows[row].numbers[0] < MOST_SPEED && rows[row - 1].numbers.length === 0;
  const start = rows.findIndex(
    ({ numbers: [count, ...rest] }, row) =>
      rest.length === 0 && Number.isInteger(count) && count > 0 && isHeading(row + 2) && isHeading(row + 2 * count),
  );
  if (start < 0) return undefined;
  const [count] = rows[start].numbers;
  let next = start + 1 + 2 * count;
  return Array.from({ length: count }, (_, index) => {
    const [
      { word: name },
      {
        numbers: [speed, factor, argument],
      },
    ] = rows.slice(start + 1 + 2 * index);
    const first = next + 1;
    for (next = first; rows.at(next)?.numbers.length === 2;) next++;
    if (next - first !== nodeCount)
      throw new InputError(
        `${name} is given at ${next - first} nodes, but the mesh's open boundaries have ${nodeCount}`,
        { file, line: rows.at(first - 1)?.line ?? lines.line },
      );
    const [amplitude, phase] = [0, 1].map((column) => rows.slice(first, next).map(({ numbers }) => numbers[column]));
    return { name, speed, factor, argument, amplitude, phase };
  });
}
