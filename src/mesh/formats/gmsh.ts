// Gmsh 2.2 and 4.1, text or binary. z is the bed, and physical groups of lines are the boundaries.
import { decodeText, quote } from "../../input/text.js";
import { MeshBuilder } from "../builder.js";
import type { Mesh } from "../mesh.js";
import type { MeshFormat } from "./format.js";
import { BinaryStream, type GmshStream, TextStream } from "./gmsh-stream.js";

/** Nodes of each element type, grouped by its corners: points, lines, triangles, quadrilaterals. Corners come first. */
const NODES_BY_TYPE: Record<number, number>[] = [
  { 15: 1 },
  { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 },
  { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  { 3: 4, 16: 8, 10: 9, 39: 12, 36: 16, 37: 25, 38: 36 },
];

/** Groups with such a name draw no warning when a case leaves them closed. */
const LAND_NAME = /coast|land|wall|shore|bank|closed/i;

class GmshReader {
  readonly #stream: GmshStream;
  readonly #builder: MeshBuilder;
  readonly #groupNames: Map<number, string> = new Map();
  readonly #groupNodes: Map<number, Set<number>> = new Map();
  readonly #curveGroups: Map<number, number[]> = new Map();
  #lastCell: string = "";

  constructor(stream: GmshStream, file: string) {
    this.#stream = stream;
    this.#builder = new MeshBuilder(file, () => stream.line);
  }

  read(): Mesh {
    const stream: GmshStream = this.#stream;
    this.#skipTo("$MeshFormat");
    const [version, , sizeBytes] = (stream.textLine() ?? "").split(/\s+/);
    const isOld = /^2(\.\d)?$/.test(version);
    if (!isOld && version !== "4.1")
      stream.fail(`Gmsh format ${quote(version)} is not supported: save the mesh as version 4.1 or 2.2`);
    if (stream instanceof BinaryStream) stream.readByteOrder(isOld ? 4 : Number(sizeBytes));
    this.#skipTo("$EndMeshFormat");

    const sections = new Map<string, () => void>([
      ["$PhysicalNames", (): void => this.#readNames()],
      ["$Entities", (): void => this.#readEntities()],
      ["$Nodes", (): void => (isOld ? this.#readOldNodes() : this.#readNodes())],
      ["$Elements", (): void => (isOld ? this.#readOldElements() : this.#readElements())],
      ["$PartitionedEntities", (): void => stream.fail("the mesh is partitioned: save it whole")],
    ]);
    for (let section = stream.textLine(); section !== undefined; section = stream.textLine()) {
      if (!section.startsWith("$")) continue;
      const end = `$End${section.slice(1)}`;
      const read = sections.get(section);
      read?.();
      if (!read || section === "$Entities") this.#skipTo(end);
      else if (stream.textLine() !== end)
        stream.fail(`${end} should stand here: the section holds more than its count says`);
    }
    for (const [number, nodes] of [...this.#groupNodes].sort(([left], [right]) => left - right)) {
      const name = this.#groupNames.get(number);
      this.#builder.boundaries.push({
        number,
        name,
        isOpen: !LAND_NAME.test(name ?? ""),
        nodes: Int32Array.from(nodes),
      });
    }
    return this.#builder.build(`Gmsh ${version}`);
  }

  #skipTo(mark: string): void {
    for (let text = this.#stream.textLine(); text !== mark; text = this.#stream.textLine()) {
      if (text === undefined) this.#stream.fail(`the file ends before ${mark}`);
    }
  }

  /** A count that stands as text even in a binary file. */
  #countLine(what: string): number {
    const text = this.#stream.textLine() ?? "";
    return /^\d+$/.test(text)
      ? Number(text)
      : this.#stream.fail(`${what} should be a whole number, not ${quote(text)}`);
  }

  #list(count: number, read: () => number): number[] {
    const values: number[] = [];
    while (values.length < count) values.push(read());
    return values;
  }

  #readNames(): void {
    for (let count = this.#countLine("the number of names"); count > 0; count--) {
      const [, dimension, tag, name] =
        /^(\d)\s+(\d+)\s+"(.*)"$/.exec(this.#stream.textLine() ?? "") ??
        this.#stream.fail('a physical name should read: dimension tag "name"');
      if (dimension === "1") this.#groupNames.set(Number(tag), name);
    }
  }

  /** Only curves matter, but the points come before them. */
  #readEntities(): void {
    const stream = this.#stream;
    const tags = (): number[] => this.#list(stream.size("a number of tags"), () => stream.integer("a tag"));
    const [points, curves] = this.#list(4, () => stream.size("a number of entities"));
    for (let entity = 0; entity < points + curves; entity++) {
      const tag = stream.integer("an entity's tag");
      this.#list(entity < points ? 3 : 6, () => stream.real("an entity's coordinate"));
      const groups = tags();
      if (entity < points) continue;
      this.#curveGroups.set(tag, groups.map(Math.abs));
      tags();
    }
  }

  #readNode(number: number): void {
    const stream = this.#stream;
    this.#builder.addNode(
      number,
      stream.real("the node's x"),
      stream.real("the node's y"),
      stream.real("the node's z"),
    );
  }

  #readOldNodes(): void {
    for (let count = this.#countLine("the number of nodes"); count > 0; count--)
      this.#readNode(this.#stream.size("the node's number"));
  }

  /** Calls `read` for each block of version 4, with the block's dimension, entity, kind and size. */
  #readBlocks(read: (dimension: number, entity: number, kind: number, size: number) => void): void {
    const stream = this.#stream;
    for (let [blocks] = this.#list(4, () => stream.size("a count of the section")); blocks > 0; blocks--) {
      read(
        stream.integer("a block's dimension"),
        stream.integer("a block's entity"),
        stream.integer("a block's type"),
        stream.size("a block's size"),
      );
    }
  }

  #readNodes(): void {
    this.#readBlocks((dimension, _entity, isParametric, size) => {
      for (const number of this.#list(size, () => this.#stream.size("the node's number"))) {
        this.#readNode(number);
        if (isParametric) this.#list(dimension, () => this.#stream.real("the node's parameter"));
      }
    });
  }

  #readElement(number: number, type: number, groups: number[]): void {
    const cornerCount = NODES_BY_TYPE.findIndex((types) => type in types) + 1;
    if (cornerCount === 0)
      this.#stream.fail(
        `element ${number} has type ${type}: only points, lines, triangles and quadrilaterals can be used`,
      );
    const nodeCount = NODES_BY_TYPE[cornerCount - 1][type];
    const corners = this.#list(nodeCount, () => this.#stream.size("a node of the element")).slice(0, cornerCount);
    // Version 2 repeats a cell for each physical group that holds it.
    if (cornerCount > 2 && corners.join() !== this.#lastCell) this.#builder.addCell(number, corners);
    this.#lastCell = corners.join();
    for (const group of cornerCount === 2 ? groups : []) {
      const nodes = this.#groupNodes.get(group) ?? new Set();
      for (const corner of corners) nodes.add(this.#builder.positionOf(corner, `element ${number}`));
      this.#groupNodes.set(group, nodes);
    }
  }

  /** Text gives each element its type; binary gives one to a run of elements. */
  #readOldElements(): void {
    const stream = this.#stream;
    let [type, run, tagCount] = [0, 0, 0];
    for (let count = this.#countLine("the number of elements"); count > 0; count--, run--) {
      if (stream.isBinary && run === 0)
        [type, run, tagCount] = this.#list(3, () => stream.size("the header of a run of elements"));
      const number = stream.size("the element's number");
      if (!stream.isBinary)
        [type, tagCount] = [stream.size("the element's type"), stream.size("the element's number of tags")];
      const [group] = this.#list(tagCount, () => stream.integer("a tag of the element"));
      this.#readElement(number, type, group > 0 ? [group] : []);
    }
  }

  #readElements(): void {
    this.#readBlocks((_dimension, entity, type, size) => {
      for (let count = size; count > 0; count--)
        this.#readElement(this.#stream.size("the element's number"), type, this.#curveGroups.get(entity) ?? []);
    });
  }
}

export const gmsh: MeshFormat = {
  name: "Gmsh 2.2 and 4.1",
  recognises: (head) => /^\s*\$MeshFormat/m.test(head),
  read(content, file) {
    const bytes = content();
    const isBinary = /\$MeshFormat\s+\S+\s+1\s/.test(bytes.toString("latin1", 0, 4096));
    return new GmshReader(
      isBinary ? new BinaryStream(bytes, file) : new TextStream(decodeText(bytes, file), file),
      file,
    ).read();
  },
};
