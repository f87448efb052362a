// Durations and times as people write them.

export const SECONDS_PER_DAY = 86_400;

const SECONDS_PER_UNIT: [RegExp, number][] = [
  [/^(s|secs?|seconds?|)$/i, 1],
  [/^ms$/, 0.001],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(d|days?)$/i, SECONDS_PER_DAY],
];

/** Seconds from `90s`, `6min`, `12.42h` or `3d`; undefined for anything else. */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit] = /^\s*(-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)\s*$/i.exec(text) ?? [];
  const seconds = amount === undefined ? undefined : SECONDS_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
  // Rounding makes 12.42h the 44712 s that was meant.
  return seconds === undefined ? undefined : Number((Number(amount) * seconds).toPrecision(15));
}

/** Milliseconds since 1970 from an ISO 8601 date, with or without a time. It is UTC unless it says otherwise. */
export function parseTime(text: string): number | undefined {
  const [, date, hour = "00", rest = ":00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]\s*(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)?)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i.exec(
      text.trim(),
    ) ?? [];
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
  const moment = Date.parse(`${date}T${hour.padStart(2, "0")}${rest}${offset}`);
  // Date.parse turns 30 February into a day in March.
  return Number.isNaN(moment) || !new Date(Date.parse(date)).toISOString().startsWith(date) ? undefined : moment;
}
