// The files that a field may name: values at nodes, a series in time, or profiles. The content says which.
import { type Bound, describeBound, isWithin, type Profiles, type TimeSeries } from "../forcing/field.js";
import { InputError, type Place } from "../input/errors.js";
import { Lines } from "../input/lines.js";
import { hasColumns, parseTable, plainHeading } from "../input/table.js";
import { parseNumber, quote, readText } from "../input/text.js";
import { looksLikeGr3, readNodeTable } from "../mesh/formats/adcirc.js";
import type { Case, KeyPath } from "./case.js";
import { DEFAULT_START } from "./schema.js";
import { parseDuration, parseTime } from "./units.js";
import type { Field } from "./values.js";

export type FieldFile = { byNode: Map<number, number>; file: string } | { series: TimeSeries } | { profiles: Profiles };

/** One number of a series or of a profile. */
interface Sample {
  /** Seconds from the start. */
  time: number;
  /** [m] */
  height?: number;
  value: number;
  place: Place;
}

const TIME = { time: ["time_s", "date", "datetime", "date time"] };
const GOTM_STAMP = /^\d{4}[-/]\d\d[-/]\d\d$/;

/** By the user's node number, from a gr3 file or a table. */
function readNodeValues(text: string, file: string, column: string): Map<number, number> {
  const values = new Map<number, number>();
  const add = (node: number, value: number, line: number | undefined): void => {
    if (values.has(node)) throw new InputError(`node ${node} is given twice`, { file, line });
    values.set(node, value);
  };
  if (looksLikeGr3(text) && !hasColumns(text, { node: [], [column]: [] })) {
    const lines = new Lines(text, file);
    readNodeTable(lines, (node, _x, _y, value) => add(node, value, lines.line));
  } else {
    for (const row of parseTable(text, file, { node: [], [column]: [] }))
      add(row.number("node"), row.number(column), row.place.line);
  }
  return values;
}

/** `start` is in milliseconds since 1970. */
function secondsOf(text: string, start: number, place: Place): number {
  const moment = parseTime(text.replaceAll("/", "-"));
  const seconds = moment === undefined ? (parseDuration(text) ?? parseNumber(text)) : (moment - start) / 1000;
  if (Number.isNaN(seconds))
    throw new InputError(
      `the time should be seconds from the start or a date such as 2024-03-01 06:00, not ${quote(text)}`,
      place,
    );
  return seconds;
}

/** GOTM's files: a date and a time start each line of a series, or each profile's `count order` line. */
function readGotm(text: string, file: string, column: number, start: number): Sample[] {
  const lines = new Lines(text, file);
  const probe = new Lines(text, file);
  const hasProfiles = probe.nextWords()?.length === 4 && !GOTM_STAMP.test(probe.nextWords()?.[0] ?? "2000-01-01");
  const samples: Sample[] = [];
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const time = secondsOf(words.slice(0, 2).join(" "), start, { file, line: lines.line });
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
  return samples;
}

/** A row without a value is a gap, which is bridged. */
function readTable(
  text: string,
  file: string,
  column: string,
  start: number,
  height: "z" | "depth" | undefined,
): Sample[] {
  const hasTime = hasColumns(text, TIME);
  return parseTable<string>(text, file, { ...(hasTime && TIME), ...(height && { [height]: [] }), [column]: [] })
    .filter((row) => !row.isEmpty(column))
    .map((row) => ({
      time: hasTime ? secondsOf(row.text("time"), start, row.place) : 0,
      height: height && (height === "z" ? 1 : -1) * row.number(height),
      value: row.number(column),
      place: row.place,
    }));
}

/** Samples by time, each group from the bottom up. A step back in time is forgiven outside the run. */
function groupByTime(samples: Sample[], duration: number): Sample[][] {
  const groups: Sample[][] = [];
  for (const sample of samples) {
    const last = groups.at(-1);
    if (last && sample.time < last[0].time) {
      if (last[0].time <= 0 || sample.time >= duration) continue;
      throw new InputError("this time is earlier than the one before it", sample.place);
    }
    if (last?.[0].time === sample.time) last.push(sample);
    else groups.push([sample]);
  }
  for (const group of groups) {
    group.sort((left, right) => (left.height ?? 0) - (right.height ?? 0));
    const twin = group.find(
      (sample, index) =>
        index > 0 && sample.height === group[index - 1].height && sample.value !== group[index - 1].value,
    );
    if (twin)
      throw new InputError(
        `this ${twin.height === undefined ? "time" : "height"} has been given another value before`,
        twin.place,
      );
  }
  return groups;
}

/** Unless it is only needed at the start, a file with more than one time must span the run. */
export function readFieldFile(
  source: Case,
  { file: written, column, scale = 1 }: Extract<Field, object>,
  path: KeyPath,
  { bound, isInitial }: { bound?: Bound; isInitial?: boolean },
): FieldFile {
  const file = source.resolve(written, path);
  const text = readText(file, source.placeOf(path));
  const { start: startText = DEFAULT_START, duration } = source.definition.time;
  const start = Date.parse(startText);
  const heading = plainHeading(String(column ?? "value"));
  const height = (["z", "depth"] as const).find((name) => name !== heading && hasColumns(text, { [name]: [] }));
  const opening = new Lines(text, file).nextWords() ?? [];
  const isGotm =
    opening.length > 2 &&
    GOTM_STAMP.test(opening[0]) &&
    /^\d\d?:\d\d/.test(opening[1]) &&
    !Number.isNaN(parseNumber(opening[2]));
  const isTable = hasColumns(text, TIME) || (height !== undefined && hasColumns(text, { [heading]: [] }));
  if (!isGotm && (!isTable || hasColumns(text, { node: [] }))) {
    const byNode = readNodeValues(text, file, heading);
    return { byNode: new Map([...byNode].map(([node, value]) => [node, scale * value])), file };
  }
  if (isGotm && typeof column === "string")
    source.fail([...path, "column"], `should be a number, as ${file} has no headings`);

  const samples = (
    isGotm ? readGotm(text, file, Number(column ?? 1), start) : readTable(text, file, heading, start, height)
  ).map((sample) => ({ ...sample, value: scale * sample.value }));
  const bad = samples.find(({ value }) => !isWithin(value, bound));
  if (bad) throw new InputError(`the value should be ${describeBound(bound)}, but is ${bad.value}`, bad.place);
  if (samples.length === 0) source.fail(path, `names ${file}, which holds no values`);
  const groups = groupByTime(samples, duration);
  const times = groups.map(([{ time }]) => time);
  const [first, last] = [times[0], times[times.length - 1]];
  if (times.length > 1 && (first > 0 || last < (isInitial ? 0 : duration))) {
    const moment = (seconds: number): string => new Date(start + 1000 * seconds).toISOString().replace(".000Z", "Z");
    source.fail(
      path,
      `names ${file}, which runs from ${moment(first)} to ${moment(last)}, but the run is from ${moment(0)} to ${moment(duration)}`,
    );
  }
  if (samples[0].height === undefined) return { series: { times, values: groups.map(([{ value }]) => value) } };
  return {
    profiles: {
      times,
      heights: groups.map((group) => group.map((sample) => sample.height ?? 0)),
      values: groups.map((group) => group.map(({ value }) => value)),
      isFromSurface: isGotm || height === "depth",
    },
  };
}
