// Writes NetCDF in its classic format with 64-bit offsets. A record is appended first and counted afterwards, so the file
// is whole wherever the writer is killed. HDF5, and so NetCDF-4, cannot promise that.
import {
  type Attributes,
  type Dataset,
  hasRecords,
  type Numbers,
  recordCountOf,
  shapeOf,
  sizeOf,
  type Variable,
} from "../input/dataset.js";
import { openClassicNetcdf, padded, TAGS, TYPE_CODES } from "../input/netcdf-classic.js";
import { GrowingFile } from "./growing-file.js";

const MAGIC = Buffer.from("CDF\x02", "latin1");
const MOST_VARIABLE_BYTES = 2 ** 32 - 4;
const PIECE_VALUES = 1 << 17;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** In pieces that stay in the cache. */
function* bigEndian(arrays: Iterable<Numbers>): Generator<Buffer> {
  for (const values of arrays) {
    for (let start = 0; start < values.length; start += PIECE_VALUES) {
      const bytes = Buffer.from(values.slice(start, start + PIECE_VALUES).buffer);
      yield values instanceof Float64Array ? bytes.swap64() : bytes.swap32();
    }
  }
}

function text(value: string): Buffer[] {
  const bytes = Buffer.from(value);
  return [word(bytes.length), Buffer.concat([bytes], padded(bytes.length))];
}

function list(tag: number, items: Buffer[][]): Buffer[] {
  return [word(items.length > 0 ? tag : 0), word(items.length), ...items.flat()];
}

function attributeList(attributes: Attributes): Buffer[] {
  const encode = (value: Attributes[string]): Buffer[] =>
    typeof value === "string"
      ? [word(TYPE_CODES.text), ...text(value)]
      : [
          word(value instanceof Int32Array ? TYPE_CODES.integer : TYPE_CODES.double),
          word(value.length),
          ...bigEndian([value]),
        ];
  return list(
    TAGS.attributes,
    Object.entries(attributes).map(([name, value]) => [...text(name), ...encode(value)]),
  );
}

/** Without any record yet. The data follow in the order of `variables`, from the offset `start`. */
function encodeHeader(dataset: Dataset, variables: Variable[], start: number): Buffer {
  const names = [...dataset.dimensions.keys()];
  const dimensions = [...dataset.dimensions].map(([name, length]) => [
    ...text(name),
    word(name === dataset.recordDimension ? 0 : length),
  ]);
  const entries = variables.map((variable) => {
    const { name, isInteger, attributes } = variable;
    const bytes = (isInteger ? 4 : 8) * sizeOf(shapeOf(dataset, variable).slice(Number(hasRecords(dataset, variable))));
    if (bytes > MOST_VARIABLE_BYTES)
      throw new Error(`${name} is too large for NetCDF: set output.fields.format to zarr`);
    const place = [bytes, Math.floor(start / 2 ** 32), start % 2 ** 32].map(word);
    start += bytes;
    const axes = [variable.dimensions.length, ...variable.dimensions.map((dimension) => names.indexOf(dimension))].map(
      word,
    );
    return [
      ...text(name.normalize()),
      ...axes,
      ...attributeList(attributes),
      word(isInteger ? TYPE_CODES.integer : TYPE_CODES.double),
      ...place,
    ];
  });
  return Buffer.concat([
    MAGIC,
    word(0),
    ...list(TAGS.dimensions, dimensions),
    ...attributeList(dataset.attributes),
    ...list(TAGS.variables, entries),
  ]);
}

export class NetcdfWriter {
  /** Records so far. */
  length: number;
  readonly #file: GrowingFile;

  private constructor(file: GrowingFile, length: number) {
    this.#file = file;
    this.length = length;
  }

  /** Writes the dataset, with the records that it has. */
  static create(path: string, dataset: Dataset): NetcdfWriter {
    const [fixed, growing] = [false, true].map((kind) =>
      dataset.variables.filter((variable) => hasRecords(dataset, variable) === kind),
    );
    const variables = [...fixed, ...growing];
    const header = encodeHeader(dataset, variables, encodeHeader(dataset, variables, 0).length);
    const writer = new NetcdfWriter(new GrowingFile(path), 0);
    function* valuesOf(chosen: Variable[], record?: number): Generator<Numbers> {
      for (const variable of chosen) yield variable.read(record);
    }
    try {
      writer.#file.append([header]);
      writer.#file.append(bigEndian(valuesOf(fixed)));
      while (writer.length < recordCountOf(dataset)) writer.append(valuesOf(growing, writer.length));
      return writer;
    } catch (error) {
      writer.close();
      throw error;
    }
  }

  /** Goes on after so many records, and drops any later ones. */
  static reopen(path: string, length: number): NetcdfWriter {
    const { recordStart, recordBytes } = openClassicNetcdf(path);
    const file = new GrowingFile(path, recordStart + length * recordBytes);
    file.patch(word(length), MAGIC.length);
    file.trim();
    return new NetcdfWriter(file, length);
  }

  /** In a file without records: the values of the next variable that was created without any. */
  fill(values: Numbers): void {
    this.#file.append(bigEndian([values]));
  }

  /** The values of each variable that has records, in their order. */
  append(record: Iterable<Numbers>): void {
    this.#file.append(bigEndian(record));
    this.#file.patch(word(++this.length), MAGIC.length);
  }

  sync(): void {
    this.#file.sync();
  }

  close(): void {
    this.#file.close();
  }
}
