// Parsers of the options' values.
import { InvalidArgumentError } from "commander";
import { ZONE } from "../input/dates.js";
import { parseDuration } from "../input/times.js";

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It should be a whole number from 1.");
  return Number(text);
}

export function positive(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity)) throw new InvalidArgumentError("It should be a positive number.");
  return Number(text);
}

/** Also in the form of Slurm's limits, 12:00:00. */
export function seconds(text: string): number {
  const [, days = 0, hours, minutes, rest] = /^(?:(\d+)-)?(\d+):(\d\d):(\d\d)$/.exec(text) ?? [];
  const value = parseDuration(text) ?? 60 * (60 * (24 * Number(days) + Number(hours)) + Number(minutes)) + Number(rest);
  if (!(value > 0)) throw new InvalidArgumentError("It should be a duration such as 90s, 30min or 12h.");
  return value;
}

export function zone(text: string): string {
  if (!ZONE.test(text)) throw new InvalidArgumentError("It should be an offset such as -05:00.");
  return text;
}
