// Reads NetCDF's classic formats (CDF-1, 2 and 5) a slice at a time. The libraries for Node load the whole file, and stop at 4 GB.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type Attributes, type Dataset, hasRecords, type Numbers, shapeOf, sizeOf, type Variable } from "./dataset.js";
import { InputError } from "./errors.js";
import { describeFileProblem } from "./text.js";

export const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
export const TYPE_CODES = { text: 2, integer: 4, double: 6 };
/** By type code, from 1. */
const ARRAY_TYPES = [
  Int8Array,
  Uint8Array,
  Int16Array,
  Int32Array,
  Float32Array,
  Float64Array,
  Uint8Array,
  Uint16Array,
  Uint32Array,
  BigInt64Array,
  BigUint64Array,
];
const HEADER_PAGE_BYTES = 1 << 16;

export interface ClassicFile extends Dataset {
  /** Where the first record starts, and how far apart records are [bytes]. */
  recordStart: number;
  recordBytes: number;
}

export function padded(bytes: number): number {
  return 4 * Math.ceil(bytes / 4);
}

function isIntegerType(type: number): boolean {
  return type <= TYPE_CODES.integer || type === 7 || type === 8;
}

function decode(bytes: Uint8Array, type: number): Numbers {
  const Values = ARRAY_TYPES[type - 1];
  const own = Buffer.from(
    bytes.byteOffset === 0 ? (bytes.buffer as ArrayBuffer) : Uint8Array.from(bytes).buffer,
    0,
    bytes.length,
  );
  if (Values.BYTES_PER_ELEMENT > 1) own[`swap${8 * Values.BYTES_PER_ELEMENT}` as "swap16"]();
  const values = new Values(own.buffer, 0, bytes.length / Values.BYTES_PER_ELEMENT);
  if (values instanceof Float64Array || values instanceof Int32Array) return values;
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) return Float64Array.from(values, Number);
  return isIntegerType(type) ? new Int32Array(values) : new Float64Array(values);
}

/** Runs of bytes, each at its offset, joined. With `mayEnd`, the file may end before the last. */
function readRuns(file: string, offsets: number[], length: number, mayEnd?: boolean): Buffer {
  let descriptor: number;
  try {
    descriptor = openSync(file, "r");
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${describeFileProblem(error)}`);
  }
  try {
    const lack = Math.max(0, (offsets.at(-1) ?? 0) + length - fstatSync(descriptor).size);
    if (lack > 0 && offsets.length > 0 && !mayEnd)
      throw new InputError("the file ends before its data do: it has been cut short", { file });
    const bytes = Buffer.allocUnsafeSlow(Math.max(0, offsets.length * length - lack));
    offsets.forEach((offset, run) => {
      for (let done = 0; done < length - lack;)
        done += readSync(
          descriptor,
          bytes,
          run * length + done,
          Math.min(length - lack - done, 1 << 30),
          offset + done,
        );
    });
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

class Header {
  readonly #file: string;
  readonly #version: number;
  #bytes: Buffer = Buffer.alloc(0);
  #position: number = 0;

  constructor(file: string) {
    this.#file = file;
    const magic = this.#take(4);
    this.#version = magic[3];
    if (magic.toString("latin1", 0, 3) !== "CDF" || ![1, 2, 5].includes(this.#version))
      throw new InputError("this is not a classic NetCDF file", { file });
  }

  count(): number {
    return this.#number(this.#version === 5 ? 8 : 4);
  }

  offset(): number {
    return this.#number(this.#version === 1 ? 4 : 8);
  }

  type(): number {
    const type = this.#number(4);
    return ARRAY_TYPES[type - 1] ? type : this.fail();
  }

  name(): string {
    return this.#take(this.count()).toString("utf8");
  }

  several<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.count(); left > 0; left--) items.push(readItem());
    return items;
  }

  list<Item>(tag: number, readItem: () => Item): Item[] {
    return [0, tag].includes(this.#number(4)) ? this.several(readItem) : this.fail();
  }

  attributes(): Attributes {
    return Object.fromEntries(
      this.list(TAGS.attributes, (): [string, Attributes[string]] => {
        const [name, type] = [this.name(), this.type()];
        const bytes = this.#take(this.count() * ARRAY_TYPES[type - 1].BYTES_PER_ELEMENT);
        return [name, type === TYPE_CODES.text ? bytes.toString("utf8").replace(/\0+$/, "") : decode(bytes, type)];
      }),
    );
  }

  fail(): never {
    throw new InputError("its NetCDF header is damaged or cut short", { file: this.#file });
  }

  #number(length: 4 | 8): number {
    const bytes = this.#take(length);
    return length === 4 ? bytes.readUInt32BE() : Number(bytes.readBigUInt64BE());
  }

  #take(length: number): Buffer {
    const start = this.#position;
    this.#position += padded(length);
    if (this.#position > this.#bytes.length)
      this.#bytes = readRuns(this.#file, [0], Math.min(1 << 28, 2 * this.#position + HEADER_PAGE_BYTES), true);
    return this.#position > this.#bytes.length ? this.fail() : this.#bytes.subarray(start, start + length);
  }
}

export function openClassicNetcdf(file: string): ClassicFile {
  const header = new Header(file);
  const recordCount = header.count();
  const declared = header.list(TAGS.dimensions, () => ({ name: header.name(), length: header.count() }));
  const dataset: ClassicFile = {
    dimensions: new Map(declared.map(({ name, length }) => [name, length || recordCount])),
    recordDimension: declared.find(({ length }) => length === 0)?.name,
    attributes: header.attributes(),
    variables: [],
    recordStart: Infinity,
    recordBytes: 0,
  };
  const recordRuns: number[] = [];
  dataset.variables = header.list(TAGS.variables, (): Variable => {
    const name = header.name();
    const dimensions = header.several(() => declared[header.count()]?.name ?? header.fail());
    // The stated size overflows for large variables, so it is worked out instead.
    const [attributes, type, , start] = [header.attributes(), header.type(), header.count(), header.offset()];
    const [length = 1, ...rest] = shapeOf(dataset, { dimensions });
    const runBytes = sizeOf(rest) * ARRAY_TYPES[type - 1].BYTES_PER_ELEMENT;
    const isByRecord = hasRecords(dataset, { dimensions });
    if (isByRecord) recordRuns.push(runBytes);
    if (isByRecord) dataset.recordStart = Math.min(dataset.recordStart, start);
    const offsetOf = (position: number): number => start + position * (isByRecord ? dataset.recordBytes : runBytes);
    const read = (position?: number): Numbers => {
      if (position !== undefined) return decode(readRuns(file, [offsetOf(position)], runBytes), type);
      if (!isByRecord) return decode(readRuns(file, [start], length * runBytes), type);
      return decode(
        readRuns(
          file,
          Array.from({ length }, (_, record) => offsetOf(record)),
          runBytes,
        ),
        type,
      );
    };
    return { name, dimensions, attributes, isInteger: isIntegerType(type), read };
  });
  // A lone record variable is not padded.
  dataset.recordBytes =
    recordRuns.length === 1 ? recordRuns[0] : recordRuns.reduce((sum, bytes) => sum + padded(bytes), 0);
  return dataset;
}
