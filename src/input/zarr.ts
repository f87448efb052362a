// Reads the Zarr stores that runs write.
import { join } from "node:path";
import { type Attributes, type Dataset, type Numbers, sizeOf } from "./dataset.js";
import { InputError } from "./errors.js";
import { readBytes, readText } from "./text.js";

/** Readers take all metadata from this one file, so replacing it commits a record. */
export const CONSOLIDATED = ".zmetadata";

interface ArrayMetadata {
  shape: number[];
  chunks: number[];
  dtype: string;
  fill_value: number | "NaN" | null;
}

export type JsonAttributes = Record<string, string | number | string[]>;
/** By their paths in the store. */
export type Documents = Record<string, object>;

function fromJson(attributes: JsonAttributes): Attributes {
  const kept = Object.entries(attributes).filter(([, value]) => !Array.isArray(value));
  return Object.fromEntries(
    kept.map(([name, value]) => [
      name,
      typeof value === "string" ? value : (Number.isInteger(value) ? Int32Array : Float64Array).of(value as number),
    ]),
  );
}

export function chunkName(rank: number, ...leading: (number | string)[]): string {
  return Array.from({ length: Math.max(1, rank) }, (_, axis) => leading[axis] ?? 0).join(".");
}

export function readDocuments(folder: string): Documents {
  const file = join(folder, CONSOLIDATED);
  const text = readText(file);
  try {
    const { metadata } = JSON.parse(text) as { metadata: Documents };
    if (".zgroup" in metadata) return metadata;
  } catch {
    // Reported below.
  }
  throw new InputError("the store's metadata are damaged", { file });
}

export function arraysIn(documents: Documents): { name: string; array: ArrayMetadata; dimensions: string[] }[] {
  return Object.keys(documents)
    .filter((path) => path.endsWith("/.zarray"))
    .map((path) => {
      const name = path.slice(0, -"/.zarray".length);
      return {
        name,
        array: documents[path] as ArrayMetadata,
        dimensions: (documents[`${name}/.zattrs`] as JsonAttributes)._ARRAY_DIMENSIONS as string[],
      };
    });
}

export function openZarr(folder: string, recordDimension: string): Dataset {
  const documents = readDocuments(folder);
  const dataset: Dataset = {
    attributes: fromJson(documents[".zattrs"] as JsonAttributes),
    dimensions: new Map([[recordDimension, 0]]),
    recordDimension,
    variables: [],
  };
  for (const { name, array, dimensions } of arraysIn(documents)) {
    const { shape, chunks, fill_value: fill } = array;
    const Values = array.dtype === "<i4" ? Int32Array : Float64Array;
    // The chunks along one axis lie end to end.
    const readAlong = (axis: number, ...leading: number[]): Numbers => {
      const values = new Values(sizeOf(shape.slice(axis)));
      const [bytes, chunkBytes] = [new Uint8Array(values.buffer), sizeOf(chunks) * Values.BYTES_PER_ELEMENT];
      for (let chunk = 0; chunk * chunkBytes < bytes.length; chunk++) {
        const file = join(folder, name, chunkName(shape.length, ...leading, chunk));
        const content = readBytes(file);
        if (content.length !== chunkBytes) throw new InputError("the chunk has been cut short", { file });
        bytes.set(content.subarray(0, bytes.length - chunk * chunkBytes), chunk * chunkBytes);
      }
      return values;
    };
    const size = sizeOf(shape.slice(1));
    const read = (position?: number): Numbers => {
      if (dimensions[0] !== recordDimension || shape.length === 1)
        return position === undefined ? readAlong(0) : readAlong(0).slice(position * size, (position + 1) * size);
      if (position !== undefined) return readAlong(1, position);
      const values = new Values(sizeOf(shape));
      for (let record = 0; record < shape[0]; record++) values.set(readAlong(1, record), record * size);
      return values;
    };
    const attributes = {
      ...(fill !== null && { _FillValue: Values.of(Number(fill)) }),
      ...fromJson(documents[`${name}/.zattrs`] as JsonAttributes),
    };
    dimensions.forEach((dimension, axis) => dataset.dimensions.set(dimension, shape[axis]));
    dataset.variables.push({ name, dimensions, attributes, isInteger: Values === Int32Array, read });
  }
  return dataset;
}
