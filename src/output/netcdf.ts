// Writes NetCDF-4 through h5wasm: an HDF5 file that follows NetCDF's conventions for dimensions and attributes.
import type { Dataset, File, Group } from "h5wasm/node";
import { outOfMemory } from "../model/kernel-memory.js";

export type Attributes = Record<string, string | Float64Array | Int32Array>;

/** NetCDF hides a dimension scale of this name, and reads the dimension's length from its end. */
const PURE_DIMENSION = "This is a netCDF dimension but not a netCDF variable.";
const MOST_CHUNK_VALUES = 1 << 20;

function setAttributes(target: Group | Dataset, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    // Text of fixed length is NetCDF's classic kind, which every reader knows.
    if (typeof value === "string")
      target.create_attribute(name, value, [], `S${Math.max(1, Buffer.byteLength(value))}`);
    else target.create_attribute(name, value, [value.length]);
  }
}

export class NetcdfWriter {
  readonly #file: File;
  readonly #lengths: Map<string, number> = new Map();
  /** The record dimension's own variable comes first. */
  readonly #recordVariables: Dataset[] = [];
  #recordDimension: string = "";
  #recordCount: number = 0;

  private constructor(file: File) {
    this.#file = file;
  }

  static async create(path: string, attributes: Attributes): Promise<NetcdfWriter> {
    const { default: h5wasm } = await import("h5wasm/node");
    const library = await h5wasm.ready.catch((cause: unknown) => Promise.reject(outOfMemory(cause)));
    // By default HDF5 prints its errors and carries on.
    library.activate_throwing_error_handler();
    const file = new h5wasm.File(path, "w", { track_order: true });
    setAttributes(file, attributes);
    return new NetcdfWriter(file);
  }

  addDimension(name: string, length: number): void {
    this.#lengths.set(name, length);
    const scale = this.#file.create_dataset({
      name,
      data: new Int8Array(length),
      chunks: [length],
      compression: 1,
      track_order: true,
    });
    scale.make_scale(PURE_DIMENSION + String(length).padStart(10));
  }

  /** The unlimited dimension, with its coordinate variable. */
  addRecordDimension(name: string, attributes: Attributes): void {
    this.#recordDimension = name;
    const scale = this.#file.create_dataset({
      name,
      data: new Float64Array(0),
      shape: [0],
      maxshape: [null],
      chunks: [512],
      track_order: true,
    });
    scale.make_scale(name);
    setAttributes(scale, attributes);
    this.#recordVariables.push(scale);
  }

  addVariable(name: string, dimensions: string[], data: Float64Array | Int32Array, attributes: Attributes): void {
    const shape = dimensions.map((dimension) => this.#lengths.get(dimension) as number);
    this.#describe(this.#file.create_dataset({ name, data, shape, track_order: true }), dimensions, attributes);
  }

  /** Its records are cut into chunks along the first of the dimensions. */
  addRecordVariable(name: string, dimensions: string[], attributes: Attributes): void {
    const shape = dimensions.map((dimension) => this.#lengths.get(dimension) as number);
    const pieces = Math.ceil(shape.reduce((size, length) => size * length) / MOST_CHUNK_VALUES);
    const variable = this.#file.create_dataset({
      name,
      data: new Float64Array(0),
      shape: [0, ...shape],
      maxshape: [null, ...shape],
      chunks: [1, Math.ceil(shape[0] / pieces), ...shape.slice(1)],
      track_order: true,
    });
    this.#describe(variable, [this.#recordDimension, ...dimensions], attributes);
    this.#recordVariables.push(variable);
  }

  /** One row for each record variable. The file is whole again when this returns. */
  appendRecord(coordinate: number, rows: Float64Array[]): void {
    const record = this.#recordCount++;
    [Float64Array.of(coordinate), ...rows].forEach((row, index) => {
      const variable = this.#recordVariables[index];
      variable.resize([record + 1, ...(variable.shape as number[]).slice(1)]);
      variable.write_slice([[record, record + 1]], row);
    });
    this.#file.flush();
  }

  close(): void {
    this.#file.close();
  }

  #describe(variable: Dataset, dimensions: string[], attributes: Attributes): void {
    dimensions.forEach((dimension, axis) => variable.attach_scale(axis, `/${dimension}`));
    setAttributes(variable, attributes);
  }
}
