// What a mesh's x and y mean.
import { type Mesh, rangeOf } from "./mesh.js";

/** Geographic systems whose datums lie within a few metres of WGS 84. */
const GEOGRAPHIC = new Set([
  "lonlat",
  "EPSG:4326",
  "EPSG:4269",
  "EPSG:4258",
  "EPSG:4283",
  "EPSG:7844",
  "EPSG:4490",
  "EPSG:6668",
]);

export function isGeographic(crs: string): boolean {
  return GEOGRAPHIC.has(crs);
}

export function fitsOnGlobe({ x, y }: Mesh): boolean {
  return x.every((value) => Math.abs(value) <= 360) && y.every((value) => Math.abs(value) <= 90);
}

/**
 * Coordinates that could be degrees are taken as such, with one exception: a flume or tank, which starts at or
 * surrounds the origin and is shallower than it is long.
 */
export function inferCrs(mesh: Mesh): "local" | "lonlat" {
  if (!fitsOnGlobe(mesh)) return "local";
  const ranges = [rangeOf(mesh.x), rangeOf(mesh.y)];
  const extent = Math.max(...ranges.map(({ min, max }) => max - min));
  const isAtOrigin = ranges.every(({ min, max }) => min <= 0.05 * extent && max >= -0.05 * extent);
  return isAtOrigin && -rangeOf(mesh.bed).min <= extent ? "local" : "lonlat";
}

/** The latitude of each point [degrees], or undefined where the projection is not known. */
export async function latitudesOf(crs: string, x: Float64Array, y: Float64Array): Promise<Float64Array | undefined> {
  if (isGeographic(crs)) return y;
  const { default: proj4 } = await import("proj4");
  // The UTM zones on ETRS89 and NAD83 differ from those on WGS 84 by far less than latitude needs.
  const known = crs.replace(/^EPSG:(?:258(?=2[89]|3[0-8])|269(?=[01]\d|2[0-3]))(\d\d)$/, "EPSG:326$1");
  if (!(known in proj4.defs)) return undefined;
  const projection = proj4(known);
  return x.map((east, point) => projection.inverse([east, y[point]])[1]);
}
