// Reads a run's folder back.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Dataset } from "h5wasm/node";
import Papa from "papaparse";
import { InputError } from "../input/errors.js";
import { readText } from "../input/text.js";
import { LAYER_PREFIX } from "../model/recording/variables.js";
import { RESULT_FILES } from "../output/folder.js";

/** One record of fields.nc, in the mesh's node order. */
export interface FieldRecord {
  /** Seconds from the start. */
  time: number;
  level: Float64Array;
  depth: Float64Array;
  u: Float64Array;
  v: Float64Array;
  /** The other variables by name: depth means of the scalars, and those of the surface. */
  scalars: Record<string, Float64Array>;
  /** `z`, `u`, `v`, `w` and the scalars at node * layerCount + layer, from the surface down; NaN below the bed. */
  layers: Record<string, Float64Array>;
}

export interface FieldResults {
  x: Float64Array;
  y: Float64Array;
  bed: Float64Array;
  /** Each cell's nodes, counted from 0. */
  cells: Int32Array[];
  layerCount: number;
  records: FieldRecord[];
}

/** One station's columns of stations.csv. Where it is dry, its level is NaN. */
export type StationSeries = Record<"time" | "level" | "depth" | "u" | "v", number[]> & Record<string, number[]>;

/** One station's rows of profiles.csv at one time. */
export interface Profile {
  /** Seconds from the start. */
  time: number;
  /** `z`, `u`, `v`, `w` and the scalars, from the surface down. */
  layers: Record<string, number[]>;
}

/** Holds the whole file in memory. */
export async function readFields(folder: string): Promise<FieldResults> {
  const { default: h5wasm } = await import("h5wasm/node");
  const path = join(folder, RESULT_FILES.fields);
  if (!existsSync(path)) throw new InputError(`${folder} holds no ${RESULT_FILES.fields}`);
  await h5wasm.ready;
  const file = new h5wasm.File(path, "r");
  try {
    const variable = (name: string): Dataset => file.get(name) as Dataset;
    const [x, y, bed, times] = ["node_x", "node_y", "bed", "time"].map((name) => variable(name).value as Float64Array);
    const corners = variable("face_nodes").value as Int32Array;
    const [cellCount, width] = variable("face_nodes").shape as number[];
    const cells = Array.from({ length: cellCount }, (_, cell) =>
      corners.subarray(cell * width, (cell + 1) * width).filter((node) => node >= 0),
    );
    const named = (rank: number): string[] =>
      file.keys().filter((name) => name !== "face_nodes" && variable(name).shape?.length === rank);
    const [columns, layered] = [named(2), named(3)];
    const records = Array.from(times, (time, record) => {
      const read = (names: string[], prefix: string): Record<string, Float64Array> =>
        Object.fromEntries(
          names.map((name) => [
            name.slice(prefix.length),
            variable(name).slice([[record, record + 1]]) as Float64Array,
          ]),
        );
      const { level, depth, u, v, ...scalars } = read(columns, "");
      return { time, level, depth, u, v, scalars, layers: read(layered, LAYER_PREFIX) };
    });
    const layerCount = layered.length > 0 ? (variable(layered[0]).shape as number[])[2] : 1;
    return { x, y, bed, cells, layerCount, records };
  } finally {
    file.close();
  }
}

type Columns = Record<string, number[]>;

/** Each station's columns, with `time` in seconds from the start. */
function readTable(path: string): Map<string, Columns> {
  const { data } = Papa.parse<string[]>(readText(path), { delimiter: ",", skipEmptyLines: true });
  const [[, , , ...names], ...rows] = data;
  const stations = new Map<string, Columns>();
  for (const [, seconds, station, ...cells] of rows) {
    const columns =
      stations.get(station) ?? Object.fromEntries(["time", ...names].map((name): [string, number[]] => [name, []]));
    stations.set(station, columns);
    columns.time.push(Number(seconds));
    names.forEach((name, column) => columns[name].push(parseFloat(cells[column])));
  }
  return stations;
}

/** By station name. */
export function readStations(folder: string): Map<string, StationSeries> {
  return readTable(join(folder, RESULT_FILES.stations)) as Map<string, StationSeries>;
}

/** By station name. A station has no profile while it is dry. */
export function readProfiles(folder: string): Map<string, Profile[]> {
  const split = ({ time: times, ...columns }: Columns): Profile[] => {
    const starts = times.flatMap((time, row) => (time === times[row - 1] ? [] : row));
    return starts.map((start, index) => ({
      time: times[start],
      layers: Object.fromEntries(
        Object.entries(columns).map(([name, values]) => [name, values.slice(start, starts.at(index + 1))]),
      ),
    }));
  };
  return new Map([...readTable(join(folder, RESULT_FILES.profiles))].map(([name, columns]) => [name, split(columns)]));
}
