// The one reader of values in time, with or without a height: tables, NetCDF gauges, and GOTM's and EFDC's files.
import { findVariable, isTime, readTimes, readValues, textOf } from "./cf.js";
import { type Dataset, shapeOf, sizeOf } from "./dataset.js";
import { type DateRules, looksLikeDate, parseDates } from "./dates.js";
import { InputError, type Place } from "./errors.js";
import { Lines } from "./lines.js";
import { findColumn, findTable, isMissingNumber, plainHeading, rowsOf, type Table } from "./table.js";
import { parseNumber, quote } from "./text.js";
import { parseDuration } from "./times.js";
import { unitIn } from "./units.js";

const TIME_HEADINGS = [
  "time_s",
  "datetime",
  "date time",
  "date_time",
  "date/time",
  "timestamp",
  "time",
  "t",
  "date",
  "seconds",
];
const LEVEL_NAMES = [
  "level",
  "water level",
  "water_level",
  "waterlevel",
  "verified",
  "observed",
  "sea level",
  "elevation",
  "slev",
  "water_surface_height_above_reference_datum",
  "sea_surface_height",
  "ssh",
  "zeta",
];
const GOTM_STAMP = /^\d{4}[-/]\d\d[-/]\d\d$/;
/** Copernicus's flags of bad data. */
const BAD_QUALITY = [3, 4, 9];

export interface SeriesRules extends DateRules {
  /** A heading or variable, or a number that counts the values from 1. */
  column?: string | number;
  /** A further mark of a missing value. */
  missing?: number;
}

/** One number of a series or of a profile. */
export interface Sample {
  /** Seconds since 1970 if the series is dated, and otherwise from the start of the run. */
  time: number;
  /** [m] */
  height?: number;
  value: number;
  place: Place;
}

export interface Samples {
  samples: Sample[];
  isDated: boolean;
  /** As the file states it. */
  unit: string;
  /** Whether heights count from the surface rather than from the datum. */
  isFromSurface?: boolean;
}

/** A date and a time start each line of a series, or each profile's `count order` line. */
function readGotm(text: string, file: string, rules: SeriesRules): Samples {
  const { column = 1 } = rules;
  if (typeof column === "string")
    throw new InputError("the column should be a number, as the file has no headings", { file });
  const lines = new Lines(text, file);
  const probe = new Lines(text, file);
  const hasProfiles = probe.nextWords()?.length === 4 && !GOTM_STAMP.test(probe.nextWords()?.[0] ?? "2000-01-01");
  const samples: Sample[] = [];
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const time =
      parseDates([{ text: words.slice(0, 2).join(" "), place: { file, line: lines.line } }], rules)[0] / 1000;
    const add = (numbers: string[], height?: number): number =>
      samples.push({
        time,
        height,
        value: lines.number(numbers[column - 1], `value ${column}`),
        place: { file, line: lines.line },
      });
    if (!hasProfiles) add(words.slice(2));
    for (let count = hasProfiles ? lines.whole(words[2], "the number of levels") : 0; count > 0; count--) {
      const [height, ...numbers] = lines.words("a level of the profile");
      add(numbers, lines.number(height, "the height"));
    }
  }
  return { samples, isDated: true, unit: "", isFromSurface: true };
}

/**
 * Each series has a line with its length, the seconds in its unit of time, a shift of time, a factor and a shift. Unless there
 * are no `layers`, as in pser.inp, a kind comes first: 0 has a value for each layer, and 1 a line of weights. Their sum is taken.
 */
export function readEfdcSeries(text: string, file: string, layers: number | undefined): Sample[][] {
  const lines = new Lines(text, file, /^[c*]/i);
  const all: Sample[][] = [];
  const sumOf = (words: string[], shift: number): number =>
    words.slice(0, layers || undefined).reduce((sum, word) => sum + lines.number(word, "the value") + shift, 0);
  for (let header = lines.nextWords(); header; header = lines.nextWords()) {
    // EFDC passes over rows beyond the length that the last series states.
    if (all.length > 0 && header.length === 2) continue;
    const words = header.slice(layers === 0 ? 0 : 1);
    const [seconds, delay, factor, shift] = ["unit of time", "shift of time", "factor", "shift"].map((what, index) =>
      lines.number(words[index + 1], `the series' ${what}`),
    );
    const count = lines.whole(words[0], "the length of the series");
    const weight = layers === 0 ? 1 : header[0] === "1" ? sumOf(lines.words("the layers' weights"), 0) : undefined;
    const samples: Sample[] = [];
    while (samples.length < count) {
      const [time, ...values] = lines.words("a row of the series");
      samples.push({
        time: seconds * (lines.number(time, "the time") + delay),
        value:
          factor *
          (weight === undefined ? sumOf(values, shift) : weight * (lines.number(values[0], "the value") + shift)),
        place: { file, line: lines.line },
      });
    }
    all.push(samples);
  }
  return all;
}

function readEfdc(text: string, file: string, { column }: SeriesRules): Samples {
  const all = readEfdcSeries(text, file, /^c.*\bqser\b/im.test(text.slice(0, 2048)) ? undefined : 0);
  const samples = all.at((Number(column) || 1) - 1);
  if (!samples) throw new InputError(`it has no series ${column ?? 1}, but ${all.length} in all`, { file });
  return { samples, isDated: false, unit: "" };
}

function chooseColumn({ headings, rows }: Table, taken: number[], column: SeriesRules["column"], file: string): number {
  const free = (headings.length > 0 ? headings : rows[0].cells).flatMap((heading, position) =>
    taken.includes(position) || heading === "" ? [] : position,
  );
  let chosen =
    typeof column === "number"
      ? free.at(column - 1)
      : findColumn(
          headings,
          column === undefined ? ["value", ...LEVEL_NAMES] : [column.toLowerCase(), plainHeading(column)],
        );
  if (chosen === -1 && column === undefined && free.length === 1) [chosen] = free;
  if (chosen !== undefined && chosen >= 0) return chosen;
  const known =
    headings.length > 0 ? free.map((position) => quote(headings[position])).join(", ") : `1 to ${free.length}`;
  throw new InputError(
    `${column === undefined ? "it is not clear which column to take" : `there is no column ${quote(String(column))}`}. Set \`column\` to one of ${known}`,
    { file, line: Math.max(1, (rows[0].place.line ?? 1) - 1) },
  );
}

/** The time may be spread over a date and a time of day, or over columns from the year to the minute. */
function timeColumns({ headings, rows }: Table): number[] {
  const isClock = (position: number): boolean => /^\d\d?:\d\d/.test(rows[rows.length - 1].cells[position] ?? "");
  if (headings.length === 0) return isClock(1) ? [0, 1] : [0];
  const [date, time] = ["date", "time"].map((name) => findColumn(headings, [name]));
  if (date >= 0 && isClock(time)) return [date, time];
  const spread = [["year", "yyyy"], ["month"], ["day"], ["hour"], ["minute"]].map((names) =>
    findColumn(headings, names),
  );
  if (!spread.slice(0, 3).includes(-1)) return spread.filter((position) => position >= 0);
  return [findColumn(headings, TIME_HEADINGS)].filter((position) => position >= 0);
}

/** A row without a value is a gap. */
function readTable(table: Table, file: string, rules: SeriesRules): Samples {
  const { headings } = table;
  const clock = timeColumns(table);
  const wanted = typeof rules.column === "string" ? plainHeading(rules.column) : "";
  const height = findColumn(
    headings,
    ["z", "depth"].filter((name) => name !== wanted && headings.length > clock.length + 1),
  );
  const value = chooseColumn(table, [...clock, height], rules.column, file);
  const timeUnit = unitIn(headings[clock[clock.length - 1]]);
  if (/^(lst|ldt|local)/i.test(timeUnit) && rules.zone === undefined)
    throw new InputError(
      `the times are local (${timeUnit}). Give their offset with \`zone\`, such as "-05:00" (--zone for a command)`,
      { file, line: 1 },
    );
  const stampOf = (cells: string[]): string => {
    const parts = clock.map((position) => cells[position] ?? "");
    return clock.length > 2
      ? `${parts.slice(0, 3).join("-")} ${parts[3] ?? 0}:${(parts[4] ?? "").padStart(2, "0")}`
      : parts.join(" ");
  };
  // A row of units may stand under the header.
  const body = {
    ...table,
    rows: table.rows.filter(({ cells }, index) => index > 0 || cells.some((cell) => /^\s*[-+.]?\d/.test(cell))),
  };
  const rows = rowsOf(body, { value, height })
    .map((row, index) => ({ row, text: stampOf(body.rows[index].cells), place: row.place }))
    .filter(({ row }) => !row.isEmpty("value"));
  const isNumber = ({ text }: { text: string }): boolean => /^[-+]?[\d.,]+$/.test(text) && text.split(".").length < 3;
  const isDated =
    rows.length > 0 && rows.every(isNumber)
      ? rows.every(({ text }) => looksLikeDate(text))
      : rows.some(({ text }) => !isNumber({ text }) && looksLikeDate(text));
  const secondsOf = ({ text, place }: (typeof rows)[number]): number => {
    const number = parseNumber(table.hasDecimalComma ? text.replace(",", ".") : text);
    const seconds = Number.isNaN(number) ? parseDuration(text) : number * (parseDuration(`1${timeUnit}`) ?? 1);
    if (seconds === undefined)
      throw new InputError(
        `the time should be seconds from the start or a date such as 2024-03-01 06:00, not ${quote(text)}`,
        place,
      );
    return seconds;
  };
  const times = isDated
    ? parseDates(rows, rules).map((time) => time / 1000)
    : rows.map((row) => (clock.length > 0 ? secondsOf(row) : 0));
  const isFromSurface = plainHeading(headings[height] ?? "") === "depth";
  const samples = rows.map(({ row, place }, index) => ({
    time: times[index],
    height: height < 0 ? undefined : (isFromSurface ? -1 : 1) * row.number("height"),
    value: row.number("value"),
    place,
  }));
  return { samples, isDated, unit: unitIn(headings[value]), isFromSurface };
}

function withoutGaps(read: Samples, { missing }: SeriesRules): Samples {
  return { ...read, samples: read.samples.filter(({ value }) => value !== missing && !isMissingNumber(value)) };
}

export function parseSeries(text: string, file: string, rules: SeriesRules): Samples {
  const opening = new Lines(text, file).nextWords() ?? [];
  const isGotm =
    opening.length > 2 &&
    GOTM_STAMP.test(opening[0]) &&
    /^\d\d?:\d\d:\d\d$/.test(opening[1]) &&
    /^\S+\s+[\d:]+\s+[-+.\d][^,;\n]*$/m.test(text.slice(0, 4096));
  if (isGotm) return withoutGaps(readGotm(text, file, rules), rules);
  if (/^c.*\b[pq]ser\b/im.test(text.slice(0, 2048))) return readEfdc(text, file, rules);
  const table =
    findTable(text, file, (cells) => findColumn(cells, [...TIME_HEADINGS, "year", "z", "depth"]) >= 0) ??
    findTable(text, file);
  if (!table) throw new InputError("this is not a table of times and values", { file, line: 1 });
  return withoutGaps(readTable(table, file, rules), rules);
}

/** Undefined if the variable is not one of a single place. */
export function seriesIn(dataset: Dataset, file: string, rules: SeriesRules): Samples | undefined {
  const variable = findVariable(dataset, rules.column === undefined ? LEVEL_NAMES : [String(rules.column)]);
  const time = dataset.variables.find(
    (candidate) => isTime(candidate) && variable?.dimensions.includes(candidate.dimensions[0]),
  );
  if (!variable || !time || sizeOf(shapeOf(dataset, variable)) !== sizeOf(shapeOf(dataset, time))) return undefined;
  const [values, flags] = [readValues(variable), findVariable(dataset, [`${variable.name}_QC`])?.read()];
  const samples = readTimes(time, file).map((moment, record) => ({
    time: moment / 1000,
    value: BAD_QUALITY.includes(flags?.[record] ?? 1) ? NaN : values[record],
    place: { file },
  }));
  return withoutGaps({ samples, isDated: true, unit: textOf(variable, "units") }, rules);
}
