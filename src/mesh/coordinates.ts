// What a mesh's x and y mean.
import { numberOf, textOf } from "../input/cf.js";
import type { Dataset, Variable } from "../input/dataset.js";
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

export function fitsOnGlobe({ x, y }: Pick<Mesh, "x" | "y">): boolean {
  return x.every((value) => Math.abs(value) <= 360) && y.every((value) => Math.abs(value) <= 90);
}

/**
 * Unless the file says, coordinates that could be degrees are taken as such, with two exceptions: cells that would be over ten degrees wide,
 * and a flume or tank, which starts at or
 * surrounds the origin and is shallower than it is long.
 */
export function inferCrs(mesh: Mesh): string {
  if (mesh.crs && (!isGeographic(mesh.crs) || fitsOnGlobe(mesh))) return mesh.crs;
  if (!fitsOnGlobe(mesh)) return "local";
  const ranges = [rangeOf(mesh.x), rangeOf(mesh.y)];
  const extent = Math.max(...ranges.map(({ min, max }) => max - min));
  if (extent > 10 * Math.sqrt(mesh.cellNumbers.length)) return "local";
  const isAtOrigin = ranges.every(({ min, max }) => min <= 0.05 * extent && max >= -0.05 * extent);
  return isAtOrigin && -rangeOf(mesh.bed).min <= extent ? "local" : "lonlat";
}

/** From a name such as UTM-33, or from well-known text. `mesh` tells the hemisphere where the name does not. */
export function recogniseCrs(text: string, mesh?: Pick<Mesh, "y">): string | undefined {
  if (/^\s*(LONG\/LAT|GEOGCS|GEOGCRS)/i.test(text)) return "lonlat";
  if (/^\s*NON-UTM/i.test(text)) return "local";
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\]\s*$/.exec(text)?.[1];
  const [, zone, side] = /UTM[-_ ]*(?:zone)?[_ ]*(\d\d?)([NS])?\b/i.exec(text) ?? [];
  if (code || !zone) return code && `EPSG:${code}`;
  const isSouth = side ? side.toUpperCase() === "S" : mesh?.y.some((north) => north < 0);
  return isSouth && !side ? "local" : `EPSG:${(isSouth ? 32_700 : 32_600) + Number(zone)}`;
}

/** Of a coordinate in a NetCDF file, if that states it. */
export function crsIn(dataset: Dataset, x: Variable): string | undefined {
  if (/^degree/i.test(textOf(x, "units")) || textOf(x, "standard_name") === "longitude") return "lonlat";
  const stated = dataset.variables.map((variable) =>
    numberOf(variable, "epsg")
      ? `EPSG:${numberOf(variable, "epsg")}`
      : recogniseCrs(textOf(variable, "crs_wkt") || textOf(variable, "spatial_ref")),
  );
  return (
    stated.find((crs) => crs && !isGeographic(crs)) ?? (/^m(et\w+)?$/.test(textOf(x, "units")) ? "local" : undefined)
  );
}
