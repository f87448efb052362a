// A run's stations against gauges.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { distanceBetween, type Harmonic } from "../forcing/harmonics.js";
import { bracket } from "../forcing/interpolation.js";
import { constituentsIn } from "../forcing/tides/gauges.js";
import { InputError } from "../input/errors.js";
import { isDataset } from "../input/netcdf.js";
import { quote, readText } from "../input/text.js";
import { findNamedTable, namesIn } from "../mesh/points.js";
import { type Series, seriesOfGauge, seriesOfRun, type SeriesOptions } from "./series.js";
import { analyseTide, type TideOptions } from "./tides.js";

export interface CompareOptions extends SeriesOptions, TideOptions {
  /** The run's column; by default `level`. */
  variable?: string;
  /** Takes each series from its own mean, for a gauge on another datum. */
  removeMean?: boolean;
}

export interface Skill {
  /** Of the gauge's times that the run covers. */
  count: number;
  /** The run less the gauge. */
  bias: number;
  rmse: number;
  correlation: number;
  /** Willmott's index, from 0 to 1. */
  skill: number;
}

export interface Comparison {
  station: string;
  /** For a gauge's series. */
  skill?: Skill;
  /** `error` is the size of their difference as complex numbers. */
  constituents: Record<string, { model: Harmonic; observed: Harmonic; error: number }>;
}

/** With the values that were compared, at seconds from the run's start. */
export type PairedComparison = Comparison & { pairs?: Record<"time" | "ours" | "theirs", number>[] };

export const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function skillOf(model: number[], observed: number[], removeMean: boolean | undefined): Skill {
  const [modelMean, mean] = [meanOf(model), meanOf(observed)];
  const shift = removeMean ? mean - modelMean : 0;
  const over = (term: (ours: number, theirs: number) => number): number =>
    meanOf(model.map((value, row) => term(value, observed[row])));
  const square = over((ours, theirs) => (ours + shift - theirs) ** 2);
  return {
    count: model.length,
    bias: modelMean - mean,
    rmse: Math.sqrt(square),
    correlation:
      over((ours, theirs) => (ours - modelMean) * (theirs - mean)) /
      Math.sqrt(over((ours) => (ours - modelMean) ** 2) * over((_, theirs) => (theirs - mean) ** 2)),
    skill: 1 - square / over((ours, theirs) => (Math.abs(ours + shift - mean) + Math.abs(theirs - mean)) ** 2),
  };
}

function pairUp(model: Record<string, Harmonic>, observed: Iterable<[string, Harmonic]>): Comparison["constituents"] {
  return Object.fromEntries(
    [...observed].flatMap(([name, wave]) =>
      Object.hasOwn(model, name)
        ? [[name, { model: model[name], observed: wave, error: distanceBetween(model[name], wave) }]]
        : [],
    ),
  );
}

/** The run is taken at the gauge's times, except where it was dry. */
function againstSeries(model: Series, gauge: Series, options: CompareOptions): PairedComparison {
  const lead = gauge.start === undefined ? 0 : (gauge.start - (model.start ?? 0)) / 1000;
  const interval = model.times.reduce(
    (least, time, row) => Math.min(least, time - model.times[row - 1] || Infinity),
    Infinity,
  );
  const pairs = gauge.times.flatMap((own, row) => {
    const time = own + lead;
    const [low, high, share] = bracket(model.times, time);
    const isCovered = low === high ? time === model.times[low] : model.times[high] - model.times[low] < 1.5 * interval;
    return isCovered
      ? { time, ours: model.values[low] + share * (model.values[high] - model.values[low]), theirs: gauge.values[row] }
      : [];
  });
  if (pairs.length < 2)
    throw new InputError(`${gauge.name} and the station ${quote(model.name)} have no times in common`);
  const [ours, theirs] = (["ours", "theirs"] as const).map((side) => ({
    ...model,
    times: pairs.map(({ time }) => time),
    values: pairs.map((pair) => pair[side]),
  }));
  return {
    pairs,
    station: model.name,
    skill: skillOf(ours.values, theirs.values, options.removeMean),
    constituents: pairUp(
      analyseTide(ours, options).constituents,
      Object.entries(analyseTide(theirs, options).constituents),
    ),
  };
}

/** Undefined unless the file is a table of gauges with constituents. */
function againstTable(stations: Series[], file: string, options: CompareOptions): Comparison[] | undefined {
  const text = isDataset(file) ? "" : readText(file);
  const table = /amp/i.test(text.slice(0, 8192)) ? findNamedTable(text, file) : undefined;
  const rows = table ? constituentsIn(table) : [];
  if (!table || rows.every(({ size }) => size === 0)) return undefined;
  const names = namesIn(table).map((name) => name.toLowerCase());
  const found = stations.flatMap((station) => {
    const observed = rows.flatMap((waves, row) => (names[row] === station.name.toLowerCase() ? [...waves] : []));
    return observed.length > 0 && station.times.length > 0
      ? { station: station.name, constituents: pairUp(analyseTide(station, options).constituents, observed) }
      : [];
  });
  if (found.length === 0)
    throw new InputError(`no gauge has the name of one of the run's stations, such as ${quote(stations[0].name)}`, {
      file,
    });
  return found;
}

/** Each of `gauges` is a table of constituents, STATION=FILE, or a series whose file has the station's name in its own. */
export async function compare(folder: string, gauges: string[], options: CompareOptions = {}): Promise<Comparison[]> {
  return (await compareWithPairs(folder, gauges, options)).map(({ station, skill, constituents }) => ({
    station,
    ...(skill && { skill }),
    constituents,
  }));
}

export async function compareWithPairs(
  folder: string,
  gauges: string[],
  options: CompareOptions,
): Promise<PairedComparison[]> {
  const stations = seriesOfRun(folder, options.variable, options.from);
  const comparisons: PairedComparison[] = [];
  for (const given of gauges) {
    const [, name, file] = (!existsSync(given) && /^([^=]*)=(.*)$/.exec(given)) || ["", undefined, given];
    const tabled = name === undefined ? againstTable(stations, file, options) : undefined;
    const named = stations.filter((station) =>
      name === undefined
        ? stations.length === 1 || basename(file).toLowerCase().includes(station.name.toLowerCase())
        : station.name === name,
    );
    const [station] = named.sort((left, right) => right.name.length - left.name.length);
    if (!tabled && !station)
      throw new InputError(
        `it is not clear which station ${file} belongs to. Write STATION=${file}, with one of ${stations
          .slice(0, 20)
          .map((known) => quote(known.name))
          .join(", ")}`,
      );
    comparisons.push(
      ...(tabled ?? [againstSeries(station, await seriesOfGauge(file, { ...options, from: undefined }), options)]),
    );
  }
  return comparisons;
}
