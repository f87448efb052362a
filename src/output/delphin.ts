// Delphin 6 geometry and data files, version 7.0, as text or binary (Vogelsang and Nicolai, TU Dresden).

export interface DelphinGeometry {
  materials: { id: number; colour: number; name: string }[];
  /** The widths of the columns, rows and layers [m]. */
  grid: number[][];
  /** Rows of a number, the centre's x, y and z, the column, row and layer, and a material or a direction. */
  elements: number[][];
  sides: number[][];
}

export interface DelphinHeader {
  project: string;
  geometryFile: string;
  geometryHash: number;
  created: Date;
  quantity: string;
  keyword: string;
  valueUnit: string;
  timeUnit: string;
  startYear: number;
  indices: number[];
}

const MAJOR_VERSION = 7;
/** The length of the signature, and of the two numbers that follow it in a data file [bytes]. */
const DATA_PREAMBLE = 24;

/** Bytes 4 to 7 are those of Delphin's own files. The specification misprints them. */
function signature(kind: "G" | "O", isBinary: boolean): Buffer {
  return isBinary
    ? Buffer.concat([Buffer.from(`D6${kind}BRLZ!`), Buffer.of(MAJOR_VERSION)], 16)
    : Buffer.from(`D6${kind}ARLZ! 00${MAJOR_VERSION}.000\n`);
}

const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const doubles = (values: ArrayLike<number>): Buffer => Buffer.from(Float64Array.from(values).buffer);
const text = (value: string): Buffer => Buffer.concat([words(Buffer.byteLength(value)), Buffer.from(value)]);

export function encodeGeometry({ materials, grid, elements, sides }: DelphinGeometry, isBinary: boolean): Buffer {
  if (isBinary)
    return Buffer.concat([
      signature("G", true),
      words(materials.length),
      ...materials.flatMap(({ id, colour, name }) => [words(id, colour), text(name)]),
      ...grid.flatMap((widths) => [words(widths.length), doubles(widths)]),
      ...[elements, sides].flatMap((rows) => [
        words(rows.length),
        ...rows.flatMap((row) => [words(row[0]), doubles(row.slice(1, 4)), words(...row.slice(4))]),
      ]),
    ]);
  // A grid of one layer has neither z nor a layer's index.
  const lineOf = (row: number[]): string =>
    row.filter((_, column) => grid[2].length > 1 || (column !== 3 && column !== 6)).join(" ");
  const tables = {
    MATERIALS: materials.map(({ id, colour, name }) => `${id} ${colour} "${name}"`),
    GRID: grid.map((widths) => widths.join(" ")),
    ELEMENT_GEOMETRY: elements.map(lineOf),
    SIDES_GEOMETRY: sides.map(lineOf),
  };
  return Buffer.concat([
    signature("G", false),
    ...Object.entries(tables).map(([name, lines]) => Buffer.from(`${[`TABLE ${name}`, ...lines].join("\n")}\n\n`)),
  ]);
}

/** Of a field, with a value for each element at each moment. */
export function encodeHeader(header: DelphinHeader, isBinary: boolean): Buffer {
  const { project, geometryFile, geometryHash, created, quantity, keyword, valueUnit, timeUnit, startYear, indices } =
    header;
  if (isBinary) {
    const rest = Buffer.concat([
      words(0),
      ...[project, geometryFile].map(text),
      words(geometryHash),
      Buffer.from(BigInt64Array.of(BigInt(Math.floor(created.getTime() / 1000))).buffer),
      ...[quantity, keyword].map(text),
      words(0, 0),
      ...[valueUnit, timeUnit].map(text),
      words(startYear, indices.length),
      Buffer.from(Uint32Array.from(indices).buffer),
    ]);
    return Buffer.concat([signature("O", true), words(DATA_PREAMBLE + rest.length, indices.length), rest]);
  }
  const [weekday, day, month, year, clock] = created.toUTCString().split(/,? /);
  const keys = {
    TYPE: "FIELD",
    PROJECT_FILE: project,
    CREATED: [weekday, month, day, clock, year].join(" "),
    QUANTITY: quantity,
    QUANTITY_KW: keyword,
    GEO_FILE: geometryFile,
    GEO_FILE_HASH: `0x${geometryHash.toString(16).toUpperCase().padStart(8, "0")}`,
    SPACE_TYPE: "SINGLE",
    TIME_TYPE: "NONE",
    VALUE_UNIT: valueUnit,
    TIME_UNIT: timeUnit,
    START_YEAR: startYear,
    INDICES: indices.join(" "),
  };
  return Buffer.concat([
    signature("O", false),
    ...Object.entries(keys).map(([key, value]) => Buffer.from(`${key.padEnd(14)} = ${value}\n`)),
  ]);
}

export function encodeBlock(time: number, values: Float64Array, isBinary: boolean): Buffer {
  return isBinary ? Buffer.concat([doubles([time]), doubles(values)]) : Buffer.from(`${time}\t${values.join("\t")}\n`);
}
