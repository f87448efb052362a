// Parsers of the options' values.
import { createRequire } from "node:module";
import { InvalidArgumentError } from "commander";
import { ZONE } from "../input/dates.js";
import { parseNumber } from "../input/text.js";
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

export function secondsOrZero(text: string): number {
  return /^0+[a-z]*$/.test(text) ? 0 : seconds(text);
}

export function number(text: string): number {
  const value = parseNumber(text.trim());
  if (Number.isNaN(value)) throw new InvalidArgumentError("It should be a number.");
  return value;
}

/** So many numbers, with commas between them. */
export function numbers(length: number): (text: string) => number[] {
  return (text) => {
    const values = text.split(",").map((word) => parseNumber(word.trim()));
    if (values.length !== length || values.some(Number.isNaN))
      throw new InvalidArgumentError(`It should be ${length} numbers with commas between them.`);
    return values;
  };
}

export function names(text: string): string[] {
  return text.split(",");
}

export function polyline(text: string): number[][] {
  const values = numbers(2 * Math.max(2, Math.ceil(text.split(",").length / 2)))(text);
  return values.flatMap((x, index) => (index % 2 === 0 ? [[x, values[index + 1]]] : []));
}

export function layer(text: string): string | number {
  return text === "mean" || text === "bed" ? text : text === "surface" ? 1 : count(text);
}

function split(text: string): [string, string] {
  const [, key, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError("It should have a name, an equals sign, and a value.");
  return [key, value];
}

/** KEY=A,B,C. The values are YAML, so one may have keys of its own. */
export function variation(text: string, earlier: object = {}): object {
  const [key, values] = split(text);
  try {
    return {
      ...earlier,
      [key]: (createRequire(import.meta.url)("yaml") as typeof import("yaml")).parse(`[${values}]`) as unknown,
    };
  } catch {
    throw new InvalidArgumentError("It should be KEY=A,B,C, with values as a case file has them.");
  }
}

/** KEY=LOW:HIGH. */
export function interval(text: string, earlier: object = {}): object {
  const [key, ends] = split(text);
  return { ...earlier, [key]: numbers(2)(ends.replace(":", ",")) };
}

/** FILE=METRES. */
export function refinement(text: string, earlier: object[] = []): object[] {
  const [file, size] = split(text);
  return [...earlier, { file, size: positive(size) }];
}
