import { InputError } from "../input/errors.js";
import type { Lines } from "../input/lines.js";
import { completeBed } from "./complete-bed.js";
import type { Mesh, MeshBoundary } from "./mesh.js";

const MOST_CORNERS = 64;

/** Collects a mesh as a reader meets it. It grows with what is there, never with what a header claims. */
export class MeshBuilder {
  readonly boundaries: MeshBoundary[] = [];
  readonly warnings: string[] = [];
  readonly #source: string;
  readonly #line: () => number | undefined;
  readonly #positions: Map<number, number> = new Map();
  readonly #x: number[] = [];
  readonly #y: number[] = [];
  readonly #bed: number[] = [];
  readonly #cellNumbers: number[] = [];
  readonly #cellBed: number[] = [];
  readonly #cellLines: number[] = [];
  readonly #firstCorner: number[] = [0];
  readonly #cellNodes: number[] = [];

  /** `line` tells where the reader stands. */
  constructor(source: string, line: () => number | undefined = (): undefined => undefined) {
    this.#source = source;
    this.#line = line;
  }

  /** From the words number, x, y and z. The bed is z times `scale`. */
  readNode(lines: Lines, [number, x, y, z]: string[], scale: number = 1): void {
    this.addNode(
      lines.whole(number, "the node's number"),
      lines.number(x, "the node's x"),
      lines.number(y, "the node's y"),
      scale * lines.number(z, "the node's z"),
    );
  }

  readCell(lines: Lines, number: string, nodes: string[], bed?: number): void {
    this.addCell(
      lines.whole(number, "the cell's number"),
      nodes.map((node) => lines.whole(node, "a node of the cell")),
      bed,
    );
  }

  /** A boundary for each mark other than 0 that the nodes have. */
  addMarkedBoundaries(marks: number[], landMark: number): void {
    const groups = new Map<number, number[]>();
    marks.forEach((mark, node) => mark !== 0 && (groups.get(mark)?.push(node) ?? groups.set(mark, [node])));
    for (const [number, nodes] of [...groups].sort(([left], [right]) => left - right))
      this.boundaries.push({ number, isOpen: number !== landMark, nodes: Int32Array.from(nodes) });
  }

  /** The bed is NaN where the file gives none. */
  addNode(number: number, x: number, y: number, bed: number): void {
    if (!Number.isFinite(x + y)) this.#fail(`node ${number} has no finite coordinates`);
    if (this.#positions.has(number)) this.#fail(`node ${number} is defined twice`);
    this.#positions.set(number, this.#x.length);
    this.#x.push(x);
    this.#y.push(y);
    this.#bed.push(bed + 0); // turns -0 into 0
  }

  /** `user` says what refers to the node. */
  positionOf(number: number, user: string): number {
    return (
      this.#positions.get(number) ?? this.#fail(`${user} refers to node ${number}, which the file does not define`)
    );
  }

  addCell(number: number, nodeNumbers: number[], bed?: number): void {
    if (nodeNumbers.length > MOST_CORNERS) this.#fail(`cell ${number} has more than ${MOST_CORNERS} corners`);
    if (bed !== undefined && Number.isFinite(bed)) this.#cellBed.push(bed + 0);
    // Some writers store a triangle as a quad with one node twice.
    const distinct = nodeNumbers.filter((node, corner) => node !== nodeNumbers[(corner + 1) % nodeNumbers.length]);
    if (distinct.length < 3) this.#fail(`cell ${number} has no area: it names a node twice`);
    for (const node of distinct) this.#cellNodes.push(this.positionOf(node, `cell ${number}`));
    this.#firstCorner.push(this.#cellNodes.length);
    this.#cellNumbers.push(number);
    const line = this.#line();
    if (line !== undefined) this.#cellLines.push(line);
  }

  build(format: string, vertical: Mesh["vertical"] = "bed"): Mesh {
    if (this.#cellNumbers.length === 0) this.#fail("the mesh has no triangles or quadrilaterals");
    const mesh: Mesh = {
      source: this.#source,
      vertical,
      format,
      nodeNumbers: Int32Array.from(this.#positions.keys()),
      cellNumbers: Int32Array.from(this.#cellNumbers),
      x: Float64Array.from(this.#x),
      y: Float64Array.from(this.#y),
      bed: Float64Array.from(this.#bed),
      firstCorner: Int32Array.from(this.#firstCorner),
      cellNodes: Int32Array.from(this.#cellNodes),
      cellLines: this.#cellLines.length > 0 ? Int32Array.from(this.#cellLines) : undefined,
      boundaries: this.boundaries,
      warnings: this.warnings,
    };
    if (this.#cellBed.length === this.#cellNumbers.length) mesh.cellBed = Float64Array.from(this.#cellBed);
    completeBed(mesh);
    return mesh;
  }

  #fail(reason: string): never {
    throw new InputError(reason, { file: this.#source, line: this.#line() });
  }
}
