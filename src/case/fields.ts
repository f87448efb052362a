// Turns a case's fields into values at the model's nodes.
import { InputError } from "../input/errors.js";
import { Lines } from "../input/lines.js";
import { parseTable } from "../input/table.js";
import { readText } from "../input/text.js";
import { looksLikeGr3, readNodeTable } from "../mesh/formats/adcirc.js";
import { counting, pick } from "../mesh/lists.js";
import { describeNode, type Mesh } from "../mesh/mesh.js";
import type { Triangulation } from "../mesh/triangulation.js";
import { type Case, describePath, type KeyPath } from "./case.js";
import { compileFormula, dependsOnTime, type Formula, parseFormula } from "./formula.js";
import type { Field } from "./values.js";

/** Values that stay, or a formula that each worker evaluates as the run goes. */
export type NodeField = Float64Array | { formula: Formula; key: string };

export type Bound = "positive" | "not negative";

/** The values of a gr3 file, or of a table with the columns node and value, by the user's node number. */
function readNodeValues(text: string, file: string): Map<number, number> {
  const values = new Map<number, number>();
  const add = (node: number, value: number, line: number | undefined): void => {
    if (values.has(node)) throw new InputError(`node ${node} is given twice`, { file, line });
    values.set(node, value);
  };
  if (looksLikeGr3(text) && !/^\W*node\b.*\bvalue\b|^\W*value\b.*\bnode\b/im.test(text.slice(0, 4096))) {
    const lines = new Lines(text, file);
    readNodeTable(lines, (node, _x, _y, value) => add(node, value, lines.line));
  } else {
    for (const row of parseTable(text, file, { node: [], value: [] }))
      add(row.number("node"), row.number("value"), row.place.line);
  }
  return values;
}

export class Fields {
  /** The user's number of each of the model's nodes. */
  readonly numbers: Int32Array;
  /** What `z` means in a formula [m]. */
  readonly bed: Float64Array;
  readonly #case: Case;
  readonly #triangulation: Triangulation;

  constructor(source: Case, mesh: Mesh, triangulation: Triangulation) {
    this.#case = source;
    this.#triangulation = triangulation;
    this.numbers = pick(mesh.nodeNumbers, triangulation.meshNode);
    this.bed = pick(mesh.bed, triangulation.meshNode);
    const { bed } = source.definition.mesh;
    if (bed !== undefined) this.bed = this.fixed(bed, ["mesh", "bed"]);
  }

  describe(node: number): string {
    return describeNode(this.numbers[node], this.#triangulation.x[node], this.#triangulation.y[node]);
  }

  /** The values at the start of the run. */
  atStart(field: Field, path: KeyPath, nodes: Int32Array = counting(this.numbers.length)): Float64Array {
    if (typeof field === "object") {
      const file = this.#case.resolve(field.file, path);
      const values = readNodeValues(readText(file, this.#case.placeOf(path)), file);
      return new Float64Array(nodes).map(
        (node) =>
          values.get(this.numbers[node]) ?? this.#case.fail(path, `has no value for ${this.describe(node)} in ${file}`),
      );
    }
    const { x, y } = this.#triangulation;
    const values = compileFormula(typeof field === "number" ? field : parseFormula(field), {
      x: pick(x, nodes),
      y: pick(y, nodes),
      z: pick(this.bed, nodes),
    })(0);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    return bad < 0 ? values : this.#case.fail(path, `gives ${values[bad]} at ${this.describe(nodes[bad])}`);
  }

  /** For a key that stays as it is through the run. */
  fixed(field: Field, path: KeyPath, { bound, nodes }: { bound?: Bound; nodes?: Int32Array } = {}): Float64Array {
    if (typeof field === "string" && dependsOnTime(parseFormula(field))) this.#case.fail(path, "cannot depend on t");
    const values = this.atStart(field, path, nodes);
    const bad =
      bound === undefined ? -1 : values.findIndex((value) => value < 0 || (value === 0 && bound === "positive"));
    if (bad >= 0)
      this.#case.fail(
        path,
        `should be ${bound === "positive" ? "above" : "at least"} 0, but is ${values[bad]} at ${this.describe(nodes?.[bad] ?? bad)}`,
      );
    return values;
  }

  /** For a key that may change through the run. */
  varying(field: Field, path: KeyPath, nodes?: Int32Array): NodeField {
    const values = this.atStart(field, path, nodes);
    const formula = typeof field === "string" ? parseFormula(field) : 0;
    return dependsOnTime(formula) ? { formula, key: describePath(path) } : values;
  }
}
