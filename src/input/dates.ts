// A column of dates, in the ways that agencies and spreadsheets spell them.
import { InputError, type Place } from "./errors.js";
import { quote } from "./text.js";
import { parseTime, SECONDS_PER_DAY } from "./times.js";

export const DATE_ORDERS = ["dmy", "mdy"] as const;

export const ZONE = /^[+-]\d\d(:?\d\d)?$/;

export interface DateRules {
  /** Settles dates such as 03/04/2020. */
  dates?: (typeof DATE_ORDERS)[number];
  /** Of times that name none, such as +01:00; by default UTC. */
  zone?: string;
}

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK =
  /^(.*?)(?:[T\s,_]+|::)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:UTC|GMT|Z)?\s*([+-]\d\d(?::?\d\d)?)?$/i;
const COMPACT = /^((?:18|19|2[01])\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d)(\d\d)?(\d\d)?Z?)?$/;
const DAY_MILLISECONDS = 1000 * SECONDS_PER_DAY;

/** Year, month and day; or with `isUnsettled`, perhaps year, day and month. */
function splitDate(text: string): { parts: number[]; isUnsettled?: boolean } | undefined {
  const words = text
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i, "")
    .replace(/(\d)(st|nd|rd|th)\b/i, "$1")
    .match(/\d+|[a-z]+/gi);
  if (words?.length !== 3 || /[^\w\s/.,-]/.test(text)) return undefined;
  const named = words.findIndex((word) => MONTHS.includes(word.slice(0, 3).toLowerCase()));
  const [first, second, third] = words.map((word, index) =>
    index === named ? MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1 : Number(word),
  );
  if (/^\d{4}$/.test(words[0])) return { parts: [first, second, third] };
  if (!/^(\d\d){1,2}$/.test(words[2])) return undefined;
  const year = words[2].length === 4 ? third : third + (third < 69 ? 2000 : 1900);
  if (named === 0) return { parts: [year, first, second] };
  // Nobody writes the month first between points.
  return { parts: [year, second, first], isUnsettled: named < 0 && !text.includes(".") };
}

/** Milliseconds since 1970. */
function parseDate(text: string, order: DateRules["dates"], zone: string): number | undefined {
  const compact = COMPACT.exec(text);
  const clock = CLOCK.exec(text);
  const [date, hour = "0", minute = "00", second = "0", half, offset] = compact
    ? [compact.slice(1, 4).join("-"), ...compact.slice(4)]
    : clock
      ? clock.slice(1)
      : [text];
  const split = splitDate(date);
  if (!split || Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || parseFloat(second) > 60) return undefined;
  const [year, ...rest] = split.parts.map((part) => String(part).padStart(2, "0"));
  const isUniversal = /(UTC|GMT|Z)$/i.test(text);
  const midnight = parseTime(
    `${year}-${(split.isUnsettled && order === "mdy" ? rest.reverse() : rest).join("-")}T00:00${offset ?? (isUniversal ? "Z" : zone)}`,
  );
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  return midnight === undefined
    ? undefined
    : midnight + (DAY_MILLISECONDS * hours) / 24 + 60_000 * Number(minute) + 1000 * Number(second.replace(",", "."));
}

export function looksLikeDate(text: string): boolean {
  return text.length < 80 && DATE_ORDERS.some((order) => parseDate(text, order, "Z") !== undefined);
}

/** Milliseconds since 1970. Day and month are told apart only by a day above 12, or by the rule. */
export function parseDates(cells: { text: string; place: Place }[], { dates, zone = "Z" }: DateRules): number[] {
  const readings = (dates ? [dates] : DATE_ORDERS).map((order) =>
    cells.map(({ text }) => (text.length < 80 ? parseDate(text, order, zone) : undefined)),
  );
  const whole = readings.filter((times): times is number[] => !times.includes(undefined));
  if (whole.length === 0) {
    const { text, place } = cells[Math.max(...readings.map((times) => times.indexOf(undefined)))];
    throw new InputError(`the time should be a date such as 2024-03-01 06:00, not ${quote(text)}`, place);
  }
  const doubt = cells.find((_, row) => whole.some((times) => times[row] !== whole[0][row]));
  if (doubt)
    throw new InputError(
      `${quote(doubt.text)} may have the day or the month first. Say which with \`dates: dmy\` or \`dates: mdy\` beside the file's name (--dates for a command)`,
      doubt.place,
    );
  return whole[0];
}
