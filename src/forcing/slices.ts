// A field that each worker reads from files as the run goes, two times at once.
import { readValues } from "../input/cf.js";
import { type Dataset, variableNamed } from "../input/dataset.js";
import { InputError } from "../input/errors.js";
import { openDataset } from "../input/netcdf.js";
import type { Conversion } from "../input/units.js";
import { RADIANS_PER_DEGREE } from "../mesh/geometry.js";
import { bracket } from "./interpolation.js";
import { type Stencil, weigh } from "./stencil.js";

/** In an earlier run's results, a node with less water says nothing of its neighbourhood [m]. */
const LEAST_DEPTH = 0.05;

export interface Slices extends Conversion {
  variable: string;
  /** For each time [s from the start], the file and the record in it. */
  times: number[];
  files: string[];
  records: number[];
  stencil: Stencil;
  /** The values at each point: 1, or an earlier run's layers, whose heights the variable `heights` has. */
  width: number;
  heights?: string;
  /** The variable that tells where it is dry. */
  depths?: string;
  /** Stands for what is not there. */
  missing?: number;
  /** The variable is in degrees, and this of it is wanted. */
  part?: "sin" | "cos";
}

/** Returns what gives the values at a time, target by target. It reuses its array. */
export function sliceReader(slices: Slices): (time: number) => Float64Array {
  const { times, files, records, stencil, width, missing = NaN, part } = slices;
  const { scale, offset } = part ? { scale: 1, offset: 0 } : slices;
  const values = new Float64Array(stencil.weights[0].length * width);
  const held = new Map<number, Float64Array>();
  let open: { file: string; dataset: Dataset } | undefined;
  const load = (index: number): Float64Array => {
    const file = files[index];
    const { dataset } = (open = open?.file === file ? open : { file, dataset: openDataset(file) });
    const read = (name: string): Float64Array => {
      const variable = variableNamed(dataset, name);
      if (!variable) throw new InputError(`it has no variable ${name}`, { file });
      return readValues(variable, records[index]);
    };
    const [raw, depths] = [read(slices.variable), slices.depths === undefined ? undefined : read(slices.depths)];
    if (part)
      raw.forEach(
        (angle, point) => (raw[point] = Math[part]((slices.scale * angle + slices.offset) * RADIANS_PER_DEGREE)),
      );
    const slice = new Float64Array(values.length);
    for (let cell = 0; cell < slice.length; cell++) {
      const [target, layer] = [Math.floor(cell / width), cell % width];
      let value = depths
        ? weigh(stencil, target, (point) => (depths[point] > LEAST_DEPTH ? raw[point * width + layer] : NaN))
        : NaN;
      if (Number.isNaN(value)) value = weigh(stencil, target, (point) => raw[point * width + layer]);
      // Layers below the bed repeat the last one.
      slice[cell] =
        Number.isNaN(value) && layer > 0 ? slice[cell - 1] : Number.isNaN(value) ? missing : scale * value + offset;
    }
    if (slice.some(Number.isNaN))
      throw new InputError(`${slices.variable} has no value at a place in the mesh, in record ${records[index] + 1}`, {
        file,
      });
    return slice;
  };
  return (time) => {
    if (values.length === 0) return values;
    const [low, high, share] = bracket(times, time);
    for (const index of held.keys()) if (index !== low && index !== high) held.delete(index);
    for (const index of [low, high]) if (!held.has(index)) held.set(index, load(index));
    const [before, after] = [held.get(low), held.get(high)] as Float64Array[];
    for (let cell = 0; cell < values.length; cell++) values[cell] = before[cell] + share * (after[cell] - before[cell]);
    return values;
  };
}
