// From one coordinate system to another.
import { createRequire } from "node:module";
import type Proj4 from "proj4";
import { isGeographic } from "./coordinates.js";

/** The libraries are large, and most runs need neither. */
const load = createRequire(import.meta.url);

export interface Positions {
  x: Float64Array;
  y: Float64Array;
}

function definitionOf(crs: string): string | undefined {
  if (isGeographic(crs)) return "WGS84";
  if (/^(\+proj|PROJCS|PROJCRS)/.test(crs)) return crs;
  return (load("proj4-list") as Record<string, string[] | undefined>)[crs]?.[1].replace(/\+nadgrids=\S+/, "");
}

/** Undefined if either system is not known. A point that cannot be projected gets NaN. */
export function reproject(points: Positions, from: string, to: string): Positions | undefined {
  if (from === to || (isGeographic(from) && isGeographic(to))) return points;
  const [source, target] = [from, to].map(definitionOf);
  if (!source || !target) return undefined;
  try {
    const projection = (load("proj4") as typeof Proj4)(source, target);
    const [x, y] = [points.x.slice(), points.y.slice()];
    x.forEach(
      (east, point) => ([x[point], y[point]] = Number.isNaN(east) ? [NaN, NaN] : projection.forward([east, y[point]])),
    );
    return { x, y };
  } catch {
    return undefined;
  }
}
