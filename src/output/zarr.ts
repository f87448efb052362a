// A dataset as a Zarr store of version 2, with xarray's names for dimensions. The ranks write the records' chunks; this
// keeps the metadata, which admit a record only when all its chunks are whole.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Attributes, type Dataset, hasRecords, shapeOf, type Variable } from "../input/dataset.js";
import {
  arraysIn,
  chunkName,
  CONSOLIDATED,
  type Documents,
  type JsonAttributes,
  openZarr,
  readDocuments,
} from "../input/zarr.js";
import { replaceFile, syncPath } from "./growing-file.js";

const TIMES_IN_CHUNK = 4096;

function toJson(attributes: Attributes): JsonAttributes {
  const kept = Object.entries(attributes).filter(([name]) => name !== "_FillValue");
  return Object.fromEntries(kept.map(([name, value]) => [name, typeof value === "string" ? value : value[0]]));
}

export class ZarrWriter {
  /** Records that readers see. */
  length: number = 0;
  readonly #folder: string;
  readonly #documents: Documents;
  readonly #growing: ReturnType<typeof arraysIn>;
  readonly #recordDimension: string;
  /** Of the records that the ranks have begun. */
  readonly #times: number[];
  readonly #unsynced: Set<string> = new Set();

  private constructor(folder: string, documents: Documents, recordDimension: string, times: number[]) {
    this.#folder = folder;
    this.#documents = documents;
    this.#recordDimension = recordDimension;
    this.#growing = arraysIn(documents).filter(({ dimensions }) => dimensions[0] === recordDimension);
    this.#times = times;
  }

  /** A record's chunks hold `blockSize` positions of its second dimension. */
  static create(folder: string, dataset: Dataset, blockSize: number): ZarrWriter {
    const describe = (variable: Variable): [string, object][] => {
      const { name, dimensions, isInteger, attributes } = variable;
      const shape = shapeOf(dataset, variable);
      const chunks = !hasRecords(dataset, variable)
        ? shape
        : shape.length === 1
          ? [TIMES_IN_CHUNK]
          : [1, blockSize, ...shape.slice(2)];
      const fill = attributes._FillValue?.[0] ?? null;
      const array = {
        zarr_format: 2,
        shape,
        chunks,
        dtype: isInteger ? "<i4" : "<f8",
        fill_value: Number.isNaN(fill) ? "NaN" : fill,
        order: "C",
        compressor: null,
        filters: null,
      };
      return [
        [`${name}/.zarray`, array],
        [`${name}/.zattrs`, { _ARRAY_DIMENSIONS: dimensions, ...toJson(attributes) }],
      ];
    };
    const documents = {
      ".zgroup": { zarr_format: 2 },
      ".zattrs": toJson(dataset.attributes),
      ...Object.fromEntries(dataset.variables.flatMap(describe)),
    };
    const writer = new ZarrWriter(folder, documents, dataset.recordDimension as string, []);
    for (const variable of dataset.variables) {
      mkdirSync(join(folder, variable.name), { recursive: true });
      if (!hasRecords(dataset, variable))
        writer.#write(
          `${variable.name}/${chunkName(variable.dimensions.length)}`,
          new Uint8Array(variable.read().slice().buffer),
        );
    }
    for (const [path, document] of Object.entries(documents)) writer.#write(path, JSON.stringify(document));
    writer.#publish(0);
    return writer;
  }

  /** Goes on after so many records, and drops any later ones. */
  static reopen(folder: string, recordDimension: string, length: number): ZarrWriter {
    const times = openZarr(folder, recordDimension).variables.find(({ name }) => name === recordDimension) as Variable;
    const writer = new ZarrWriter(folder, readDocuments(folder), recordDimension, [
      ...times.read().subarray(0, length),
    ]);
    writer.#publish(length);
    return writer;
  }

  /** For each variable but the time, where its chunks go inside the store. */
  get chunkPaths(): string[] {
    return this.#growing
      .filter(({ name }) => name !== this.#recordDimension)
      .map(({ name, dimensions }) => `${name}/${chunkName(dimensions.length, "{record}", "{block}")}`);
  }

  begin(time: number): void {
    this.#times.push(time);
  }

  /** Shows readers the records before a time. */
  commit(before: number): void {
    const length = this.#times.findLastIndex((time) => time < before) + 1;
    if (length <= this.length) return;
    for (let chunk = Math.floor(this.length / TIMES_IN_CHUNK); chunk * TIMES_IN_CHUNK < length; chunk++) {
      const times = new Float64Array(TIMES_IN_CHUNK);
      times.set(this.#times.slice(chunk * TIMES_IN_CHUNK, (chunk + 1) * TIMES_IN_CHUNK));
      this.#write(`${this.#recordDimension}/${chunk}`, new Uint8Array(times.buffer));
    }
    this.#publish(length);
  }

  sync(): void {
    for (const path of [...this.#unsynced, ...this.#growing.map(({ name }) => name), "."])
      syncPath(join(this.#folder, path));
    this.#unsynced.clear();
  }

  #publish(length: number): void {
    for (const { array } of this.#growing) array.shape[0] = length;
    this.#write(CONSOLIDATED, JSON.stringify({ zarr_consolidated_format: 1, metadata: this.#documents }));
    this.length = length;
    for (const { name, array } of this.#growing) this.#write(`${name}/.zarray`, JSON.stringify(array));
  }

  #write(path: string, content: string | Uint8Array): void {
    replaceFile(join(this.#folder, path), content);
    this.#unsynced.add(path);
  }
}
