import { InputError } from "../input/errors.js";
import type { Mesh, MeshBoundary } from "./mesh.js";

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
  readonly #cellLines: number[] = [];
  readonly #firstCorner: number[] = [0];
  readonly #cellNodes: number[] = [];

  /** `line` tells where the reader stands. */
  constructor(source: string, line: () => number | undefined = (): undefined => undefined) {
    this.#source = source;
    this.#line = line;
  }

  addNode(number: number, x: number, y: number, bed: number): void {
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

  addCell(number: number, nodeNumbers: number[]): void {
    // Some writers store a triangle as a quad with one node twice.
    const distinct = nodeNumbers.filter((node, corner) => node !== nodeNumbers[(corner + 1) % nodeNumbers.length]);
    if (distinct.length < 3) this.#fail(`cell ${number} has no area: it names a node twice`);
    for (const node of distinct) this.#cellNodes.push(this.positionOf(node, `cell ${number}`));
    this.#firstCorner.push(this.#cellNodes.length);
    this.#cellNumbers.push(number);
    const line = this.#line();
    if (line !== undefined) this.#cellLines.push(line);
  }

  build(format: string): Mesh {
    if (this.#cellNumbers.length === 0) this.#fail("the mesh has no triangles or quadrilaterals");
    return {
      source: this.#source,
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
  }

  #fail(reason: string): never {
    throw new InputError(reason, { file: this.#source, line: this.#line() });
  }
}
