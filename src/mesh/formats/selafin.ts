// TELEMAC's Selafin: Fortran records in either byte order and precision. NAME.cli beside it gives the open boundaries.
import { parse } from "node:path";
import { InputError } from "../../input/errors.js";
import { MeshBuilder } from "../builder.js";
import { findBeside, linesBeside, type MeshFormat } from "./format.js";

const NAME = "TELEMAC Selafin";
const TITLE_BYTES = 80;
const BED_NAMES = /^(bottom|fond|bed|bathymetr)/i;
/** In a .cli file, the codes of a wall's depth and velocity. */
const WALL_CODES = ["0", "2"];

class Records {
  readonly #view: DataView;
  readonly #file: string;
  readonly #isLittleEndian: boolean;
  #position: number = 0;

  constructor(bytes: Buffer, file: string) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#file = file;
    this.#isLittleEndian = bytes[0] === TITLE_BYTES;
  }

  get hasMore(): boolean {
    return this.#position + 8 < this.#view.byteLength;
  }

  text(what: string): string {
    const { start, length } = this.#next(what);
    return Buffer.from(this.#view.buffer, this.#view.byteOffset + start, length).toString("latin1");
  }

  integers(what: string, count: number): Int32Array {
    const { start, length } = this.#next(what);
    if (length < 4 * count || count < 0) this.fail(`${what} is too short`);
    return new Int32Array(count).map((_, index) => this.#view.getInt32(start + 4 * index, this.#isLittleEndian));
  }

  /** The record's length tells the precision, as some files lack the tag for it. */
  reals(what: string, count: number): Float64Array {
    const { start, length } = this.#next(what);
    const size = length / count;
    if (size !== 4 && size !== 8) this.fail(`${what} should hold ${count} numbers`);
    return new Float64Array(count).map((_, index) =>
      this.#view[size === 4 ? "getFloat32" : "getFloat64"](start + size * index, this.#isLittleEndian),
    );
  }

  fail(reason: string): never {
    throw new InputError(`${reason} (at byte ${this.#position})`, { file: this.#file });
  }

  #next(what: string): { start: number; length: number } {
    const start = this.#position + 4;
    const length = this.hasMore ? this.#view.getUint32(this.#position, this.#isLittleEndian) : Infinity;
    if (start + length > this.#view.byteLength) this.fail(`the file ends in ${what}`);
    this.#position = start + length + 4;
    return { start, length };
  }
}

/** Each run of nodes that are not wall is a boundary. One that the file's end cuts in two is joined. */
function readBoundaries(file: string, builder: MeshBuilder): void {
  const name = [`${parse(file).name}.cli`, `${parse(file).name}.conlim`].find((candidate) =>
    findBeside(file, candidate),
  );
  if (!name) return;
  const lines = linesBeside(file, name);
  const runs: number[][] = [[]];
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const node = builder.positionOf(lines.whole(words[11], "the node's number"), lines.file);
    if (!WALL_CODES.includes(words[0]) || !WALL_CODES.includes(words[1])) runs[runs.length - 1].push(node);
    else runs.push([]);
  }
  if (runs.length > 1) runs[0] = [...(runs.pop() as number[]), ...runs[0]];
  runs
    .filter(({ length }) => length > 0)
    .forEach((nodes, index) =>
      builder.boundaries.push({ number: index + 1, isOpen: true, nodes: Int32Array.from(nodes) }),
    );
}

export const selafin: MeshFormat = {
  name: NAME,
  recognises: (_head, bytes) =>
    bytes.length > 88 &&
    (["readInt32BE", "readInt32LE"] as const).some(
      (read) => bytes[read](0) === TITLE_BYTES && bytes[read](84) === TITLE_BYTES,
    ),
  read(content, file) {
    const records = new Records(content(), file);
    records.text("the title");
    const [variableCount, quadraticCount] = records.integers("the counts of variables", 2);
    const names: string[] = [];
    while (names.length < variableCount + quadraticCount)
      names.push(records.text("the name of a variable").slice(0, 16).trim());
    const parameters = records.integers("the parameters", 10);
    if (parameters[9] === 1) records.integers("the date", 6);
    const [cellCount, nodeCount, cornerCount] = records.integers("the counts of elements and nodes", 3);
    if (cornerCount !== 3 && cornerCount !== 4)
      records.fail(`the elements have ${cornerCount} nodes, so this is not a 2D mesh`);
    const corners = records.integers("the table of elements", cellCount * cornerCount);
    records.integers("the table of boundary nodes", nodeCount);
    const [x, y] = ["x", "y"].map((axis) => records.reals(`the record of ${axis}`, nodeCount));
    const values = new Map<string, Float64Array>();
    if (records.hasMore) {
      records.reals("the first time", 1);
      for (const name of names) values.set(name, records.reals(`the record of ${name}`, nodeCount));
    }

    const bed = values.get(names.find((name) => BED_NAMES.test(name) && !/fri|load|shear/i.test(name)) ?? "");
    const builder = new MeshBuilder(file);
    x.forEach((east, node) =>
      builder.addNode(node + 1, east + parameters[2], y[node] + parameters[3], bed?.[node] ?? NaN),
    );
    for (let cell = 0; cell < cellCount; cell++)
      builder.addCell(cell + 1, [...corners.subarray(cell * cornerCount, (cell + 1) * cornerCount)]);
    readBoundaries(file, builder);
    return { ...builder.build(NAME), values };
  },
};
