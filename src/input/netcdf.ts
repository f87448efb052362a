// Opens any NetCDF file or store of results. NetCDF-4 is HDF5, which h5wasm reads from the disk as it is asked.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Dataset as HdfArray, File as HdfFile } from "h5wasm/node";
import { type Attributes, type Dataset, type Numbers, sizeOf, type Variable } from "./dataset.js";
import { InputError, messageOf } from "./errors.js";
import { openClassicNetcdf } from "./netcdf-classic.js";
import { readHead } from "./text.js";
import { openZarr } from "./zarr.js";

/** NetCDF hides the arrays that only stand for a dimension. */
const PURE_DIMENSION = "This is a netCDF dimension but not a netCDF variable";
const [HDF_INTEGER, HDF_FLOAT, HDF_TEXT] = [0, 1, 3];
/** Of one slice. A compressed file could claim far more than it holds. */
const MOST_VALUES = 5e8;

let hdf: typeof import("h5wasm/node").default | undefined;

/** The first bytes of a file, or nothing if it cannot be read. */
export function magicOf(file: string): string {
  try {
    return readHead(file, 4).toString("latin1");
  } catch {
    return "";
  }
}

export function isNetcdfMagic(magic: string): boolean {
  return ["CDF\x01", "CDF\x02", "CDF\x05", "\x89HDF"].includes(magic.slice(0, 4));
}

export function isDataset(path: string): boolean {
  return isNetcdfMagic(magicOf(path)) || existsSync(join(path, ".zmetadata"));
}

/** Must come before `openDataset`. The library is large, so only a file that needs it loads it. */
export async function prepareToOpen(path: string): Promise<void> {
  if (hdf || magicOf(path) !== "\x89HDF") return;
  const { default: library } = await import("h5wasm/node");
  // By default HDF5 prints its errors and carries on.
  (await library.ready).activate_throwing_error_handler();
  hdf = library;
}

function withFile<Result>(file: string, use: (opened: HdfFile) => Result): Result {
  let opened: HdfFile | undefined;
  try {
    if (!hdf) throw new Error("the reader has not been loaded");
    return use((opened = new hdf.File(file, "r")));
  } catch (error) {
    if (error instanceof InputError) throw error;
    // HDF5 reports a whole stack of calls, of which the last says most.
    const reason = [...messageOf(error).matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? messageOf(error);
    throw new InputError(`this NetCDF-4 file cannot be read: ${reason}`, { file });
  } finally {
    opened?.close();
  }
}

function toNumbers(value: unknown, isInteger: boolean): Numbers {
  const values = (typeof value === "object" ? value : [value]) as ArrayLike<number | bigint | string>;
  if (values instanceof Float64Array || values instanceof Int32Array) return values;
  if (typeof values[0] === "string")
    return Int32Array.from(Buffer.from(Array.from(values, (text) => text || "\0").join("")));
  if (typeof values[0] === "bigint") return Float64Array.from(values, Number);
  return new (isInteger ? Int32Array : Float64Array)(values as ArrayLike<number>);
}

function attributesOf({ attrs }: Pick<HdfArray, "attrs">): Attributes {
  const readable = Object.entries(attrs).filter(([, { metadata }]) =>
    [HDF_INTEGER, HDF_FLOAT, HDF_TEXT].includes(metadata.type),
  );
  return Object.fromEntries(
    readable.map(([name, { value, metadata }]) => [
      name,
      metadata.type === HDF_TEXT
        ? [value as string | string[] | null].flat().join(" ")
        : toNumbers(value ?? [], metadata.type === HDF_INTEGER),
    ]),
  );
}

function openHdf(file: string): Dataset {
  return withFile(file, (opened) => {
    const dataset: Dataset = { attributes: attributesOf(opened), dimensions: new Map(), variables: [] };
    for (const name of opened.keys()) {
      const array = opened.get(name) as HdfArray;
      const { shape, metadata } = array;
      if (!shape || array.get_scale_name()?.startsWith(PURE_DIMENSION)) continue;
      const dimensions = shape.map(
        (length, axis) =>
          array.get_attached_scales(axis).at(0)?.replace(/^.*\//, "") ??
          (axis === 0 && array.get_scale_name() !== null ? name : `length ${length}`),
      );
      dimensions.forEach((dimension, axis) => dataset.dimensions.set(dimension, shape[axis]));
      const isInteger = metadata.type === HDF_INTEGER && metadata.size <= 4;
      const read: Variable["read"] = (position) =>
        withFile(file, (again) => {
          if (sizeOf(shape.slice(position === undefined ? 0 : 1)) > MOST_VALUES)
            throw new InputError(`${name} has more than ${MOST_VALUES.toExponential()} values at once`, { file });
          const found = again.get(name) as HdfArray;
          return toNumbers(position === undefined ? found.value : found.slice([[position, position + 1]]), isInteger);
        });
      dataset.variables.push({ name, dimensions, isInteger, attributes: attributesOf(array), read });
    }
    return dataset;
  });
}

export function openDataset(path: string): Dataset {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return openZarr(path, "time");
  return magicOf(path) === "\x89HDF" ? openHdf(path) : openClassicNetcdf(path);
}
