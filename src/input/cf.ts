// What the CF conventions say of a variable: packing, missing values and time.
import type { Dataset, Variable } from "./dataset.js";
import { InputError } from "./errors.js";
import { quote } from "./text.js";
import { parseDuration, SECONDS_PER_DAY } from "./times.js";

const DAY_MILLISECONDS = 1000 * SECONDS_PER_DAY;
const SINCE =
  /^\s*(\w+)\s+since\s+(\d{1,4})-(\d\d?)-(\d\d?)(?:[T\s]+(\d\d?)(?::(\d\d?))?(?::(\d\d?(?:\.\d*)?))?)?\s*(?:Z|UTC|GMT)?\s*(?:([+-]?)(\d\d?)(?::?(\d\d))?)?\s*$/i;
/** The days of February in the calendars whose years are all alike. The last has 30 in every month. */
const EVEN_CALENDARS: Record<string, number> = {
  noleap: 28,
  "365_day": 28,
  all_leap: 29,
  "366_day": 29,
  "360_day": 30,
};
const GREGORIAN_REFORM = Date.UTC(1582, 9, 15);

export function textOf({ attributes }: Pick<Variable, "attributes">, name: string): string {
  const value = attributes[name];
  return typeof value === "string" ? value.trim() : "";
}

export function numberOf({ attributes }: Pick<Variable, "attributes">, name: string): number | undefined {
  const value = attributes[name];
  return typeof value === "string" ? Number(value) : value?.[0];
}

/** By name or standard name, in any letter case. Earlier names are preferred. */
export function findVariable({ variables }: Dataset, names: string[]): Variable | undefined {
  const matches = (name: string): Variable[] => [
    ...variables.filter((variable) => variable.name === name),
    ...variables.filter((variable) =>
      [variable.name, textOf(variable, "standard_name")].some((own) => own.toLowerCase() === name.toLowerCase()),
    ),
  ];
  return names.flatMap(matches).at(0);
}

/** Unpacked, with NaN for what is missing. */
export function readValues(variable: Variable, position?: number): Float64Array {
  const [scale = 1, offset = 0, fill = NaN, missing = NaN] = [
    "scale_factor",
    "add_offset",
    "_FillValue",
    "missing_value",
  ].map((name) => numberOf(variable, name));
  const raw = variable.read(position);
  const values = raw instanceof Float64Array ? raw : new Float64Array(raw);
  // NetCDF's default fill is near 1e37.
  for (let index = 0; index < values.length; index++)
    values[index] =
      raw[index] === fill || raw[index] === missing || Math.abs(raw[index]) > 1e30 ? NaN : raw[index] * scale + offset;
  return values;
}

export function isTime(variable: Variable): boolean {
  return variable.dimensions.length === 1 && /\ssince\s/i.test(textOf(variable, "units"));
}

function gregorian(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

function julian(year: number, month: number, day: number): number {
  const march = year - Number(month < 3);
  return gregorian(year, month, day) + DAY_MILLISECONDS * (Math.floor(march / 100) - Math.floor(march / 400) - 2);
}

/** A model calendar's date is taken as the real one of that name, and where there is none, as the same share of its month. */
function fromEvenCalendar(february: number, [year, month, day]: number[], days: number): number {
  const lengths =
    february === 30 ? new Array<number>(12).fill(30) : [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
  const yearLength = lengths.reduce((sum, length) => sum + length);
  let left = lengths.slice(0, month - 1).reduce((sum, length) => sum + length, day - 1 + days);
  const years = Math.floor(left / yearLength);
  let index = 0;
  for (left -= years * yearLength; index < 11 && left >= lengths[index]; index++) left -= lengths[index];
  const [first, next] = [1, 2].map((ahead) => gregorian(year + years, index + ahead, 1));
  return first + left * Math.min(DAY_MILLISECONDS, (next - first) / lengths[index]);
}

/** Milliseconds since 1970. */
export function readTimes(variable: Variable, file: string): number[] {
  const [units, calendar] = [textOf(variable, "units"), textOf(variable, "calendar").toLowerCase() || "standard"];
  const [, unit, ...parts] = SINCE.exec(units) ?? [];
  const seconds = /^milli/i.test(unit) ? 0.001 : parseDuration(`1${unit}`);
  if (seconds === undefined)
    throw new InputError(
      `${variable.name} has the units ${quote(units)}, but should have ones such as "hours since 2024-03-01"`,
      { file },
    );
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = parts.map(
    (part) => Number(part ?? 0) || 0,
  );
  const shift =
    3600 * hour + 60 * minute + second - (parts[6] === "-" ? -1 : 1) * (3600 * zoneHours + 60 * zoneMinutes);
  const elapsed = Array.from(readValues(variable), (value) => 1000 * (value * seconds + shift));
  if (Object.hasOwn(EVEN_CALENDARS, calendar))
    return elapsed.map((time) =>
      Math.round(fromEvenCalendar(EVEN_CALENDARS[calendar], [year, month, day], time / DAY_MILLISECONDS)),
    );
  if (!["standard", "gregorian", "proleptic_gregorian", "julian"].includes(calendar))
    throw new InputError(`the calendar ${quote(calendar)} is not known`, { file });
  const isJulian =
    calendar === "julian" || (calendar !== "proleptic_gregorian" && gregorian(year, month, day) < GREGORIAN_REFORM);
  return elapsed.map((time) => Math.round((isJulian ? julian : gregorian)(year, month, day) + time));
}
