// Reads a run's folder back.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Dataset } from "h5wasm/node";
import Papa from "papaparse";
import { InputError } from "../input/errors.js";
import { readText } from "../input/text.js";
import { RESULT_FILES } from "../output/folder.js";

/** One record of fields.nc, in the mesh's node order. */
export interface FieldRecord {
  /** Seconds from the start. */
  time: number;
  level: Float64Array;
  depth: Float64Array;
  u: Float64Array;
  v: Float64Array;
}

export interface FieldResults {
  x: Float64Array;
  y: Float64Array;
  bed: Float64Array;
  /** Each cell's nodes, counted from 0. */
  cells: Int32Array[];
  records: FieldRecord[];
}

/** One station's columns of stations.csv. Where it is dry, its level is NaN. */
export type StationSeries = Record<"time" | "level" | "depth" | "u" | "v", number[]>;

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
    const records = Array.from(times, (time, record) => {
      const [level, depth, u, v] = ["level", "depth", "u", "v"].map(
        (name) => variable(name).slice([[record, record + 1]]) as Float64Array,
      );
      return { time, level, depth, u, v };
    });
    return { x, y, bed, cells, records };
  } finally {
    file.close();
  }
}

/** By station name. */
export function readStations(folder: string): Map<string, StationSeries> {
  const { data } = Papa.parse<Record<string, string>>(readText(join(folder, RESULT_FILES.stations)), {
    header: true,
    delimiter: ",",
    skipEmptyLines: true,
  });
  const stations = new Map<string, StationSeries>();
  for (const row of data) {
    const series = stations.get(row.station) ?? { time: [], level: [], depth: [], u: [], v: [] };
    stations.set(row.station, series);
    series.time.push(Number(row.time_s));
    for (const name of ["level", "depth", "u", "v"] as const) series[name].push(parseFloat(row[name]));
  }
  return stations;
}
