// A run's stations and other people's gauges, in one form.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../input/errors.js";
import { isDataset, openDataset, prepareToOpen } from "../input/netcdf.js";
import { parseSeries, seriesIn, type SeriesRules } from "../input/series.js";
import { readText } from "../input/text.js";
import { conversionFrom } from "../input/units.js";
import { RESULT_FILES } from "../output/folder.js";
import { caseIn, readStations } from "./read-results.js";

export interface Series {
  name: string;
  /** The moment from which its times count, if that is known [ms since 1970]. */
  start?: number;
  /** Rising [s]. */
  times: number[];
  values: number[];
}

export interface SeriesOptions extends SeriesRules {
  /** Multiplies a gauge's values, in place of the unit that its file states. */
  scale?: number;
  /** Leaves out what comes before so many seconds. For a run, the end of its ramp by default. */
  from?: number;
}

function keep(series: Series, from: number): Series {
  const rows = series.times.flatMap((time, row) => (time >= from && !Number.isNaN(series.values[row]) ? row : []));
  return { ...series, times: rows.map((row) => series.times[row]), values: rows.map((row) => series.values[row]) };
}

export function isRun(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Of each station, without the times at which it is dry. */
export function seriesOfRun(folder: string, variable: string = "level", from?: number): Series[] {
  if (!existsSync(join(folder, RESULT_FILES.stations)))
    throw new InputError(`${folder} holds no ${RESULT_FILES.stations}`);
  const { time } = caseIn(folder);
  return [...readStations(folder)].map(([name, columns]) => {
    if (!Object.hasOwn(columns, variable))
      throw new InputError(
        `the stations in ${folder} have no ${variable}, but ${Object.keys(columns).slice(1).join(", ")}`,
      );
    return keep(
      { name, start: Date.parse(time.start), times: columns.time, values: columns[variable] },
      from ?? time.ramp,
    );
  });
}

export async function seriesOfGauge(file: string, options: SeriesOptions): Promise<Series> {
  await prepareToOpen(file);
  const read = isDataset(file)
    ? seriesIn(openDataset(file), file, options)
    : parseSeries(readText(file), file, options);
  if (!read || read.samples.some(({ height }) => height !== undefined))
    throw new InputError("this is not a series at one place. Name its variable with --column", { file });
  if (read.samples.length === 0) throw new InputError("it holds no values", { file });
  const { scale, offset } =
    options.scale === undefined ? conversionFrom(read.unit) : { scale: options.scale, offset: 0 };
  const samples = read.samples.toSorted((left, right) => left.time - right.time);
  const origin = read.isDated ? samples[0].time : 0;
  return keep(
    {
      name: basename(file),
      start: read.isDated ? 1000 * origin : undefined,
      times: samples.map(({ time }) => time - origin),
      values: samples.map(({ value }) => scale * value + offset),
    },
    options.from ?? -Infinity,
  );
}

/** A run's folder or its stations.csv, or a gauge's file. */
export async function readSeries(path: string, options: SeriesOptions = {}): Promise<Series[]> {
  const isStations = basename(path) === RESULT_FILES.stations && existsSync(join(dirname(path), RESULT_FILES.case));
  return isRun(path) || isStations
    ? seriesOfRun(isStations ? dirname(path) : path, options.column?.toString(), options.from)
    : [await seriesOfGauge(path, options)];
}
