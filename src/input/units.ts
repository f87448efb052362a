// The units that files state, and how they turn into the model's.
import { SECONDS_PER_DAY } from "./times.js";

/** value * scale + offset */
export interface Conversion {
  scale: number;
  offset: number;
}

const CONVERSIONS: [RegExp, scale: number, offset?: number][] = [
  [/^(cm|centimet(er|re)s?|cm\/s|cm s-1)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
  [/^(ft|feet|foot|ft\/s)$/, 0.3048],
  [/^(cfs|ft3\/s)$/, 0.3048 ** 3],
  [/^(hpa|mb|mbar|millibars?)$/, 100],
  [/^kpa$/, 1000],
  [/^(kn|kt|kts|knots?)$/, 1852 / 3600],
  [/^km\/h$/, 1 / 3.6],
  [/^mph$/, 0.44704],
  [/^(k|kelvin|degk)$/, 1, -273.15],
  [/^(kg m-2 s-1|kg\/m2\/s|kg\/m\^2\/s|mm\/s)$/, 0.001],
  [/^mm\/(h|hr|hour)$/, 0.001 / 3600],
  [/^mm\/(d|day)$/, 0.001 / SECONDS_PER_DAY],
];

/** In lower case, and with powers as plain numbers. */
export function plainUnit(unit: string): string {
  return unit.replaceAll("**", "").trim().toLowerCase();
}

/** A unit that is not known is taken to be the model's. */
export function conversionFrom(unit: string): Conversion {
  const [, scale = 1, offset = 0] = CONVERSIONS.find(([pattern]) => pattern.test(plainUnit(unit))) ?? [];
  return { scale, offset };
}

/** What stands in brackets at the end of a heading. */
export function unitIn(heading: string = ""): string {
  return /[([]([^()[\]]*)[)\]]\s*$/.exec(heading)?.[1].trim() ?? "";
}
