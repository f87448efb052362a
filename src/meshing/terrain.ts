// A terrain raster, in memory.
import { bracket } from "../forcing/interpolation.js";
import { isTiffMagic, looksLikeEsri, sampleEsri, sampleGeoTiff, type Targets } from "../forcing/rasters.js";
import { InputError } from "../input/errors.js";
import { readHead, readText } from "../input/text.js";
import { fitsOnGlobe } from "../mesh/coordinates.js";
import type { Box } from "./lattice.js";

/** A larger raster is thinned. */
const MOST_PIXELS = 6e6;
/** Pixels of a raster in degrees are smaller than this. */
const LARGEST_DEGREES = 0.5;

export interface Terrain {
  crs: string;
  /** Of the pixels' centres, rising. */
  x: number[];
  y: number[];
  /** Row by row; NaN where there is none [m]. */
  heights: Float64Array;
}

export async function readTerrain(
  file: string,
  crs?: string,
  [west, south, east, north]: Box = [-Infinity, -Infinity, Infinity, Infinity],
): Promise<Terrain> {
  const terrain: Terrain = { crs: "", x: [], y: [], heights: new Float64Array() };
  const targets: Targets = (stated, axes) => {
    const within = (axis: Float64Array, low: number, high: number): number[] => {
      const pixel = Math.abs(axis[1] - axis[0]);
      return [...axis.toSorted().filter((place) => place > low - pixel && place < high + pixel)];
    };
    const all = [within(axes.x, west, east), within(axes.y, south, north)];
    if (all.some(({ length }) => length < 2))
      throw new InputError("fewer than two rows or columns of it lie in the area to mesh", { file });
    const stride = Math.ceil(Math.sqrt((all[0].length * all[1].length) / MOST_PIXELS));
    const [x, y] = all.map((axis) => axis.filter((_, index) => index % stride === 0));
    Object.assign(terrain, {
      x,
      y,
      crs: crs ?? stated ?? (fitsOnGlobe(axes) && all[0][1] - all[0][0] < LARGEST_DEGREES ? "lonlat" : "local"),
    });
    const places = new Float64Array(x.length * y.length);
    return {
      crs: "local",
      x: places.map((_, pixel) => x[pixel % x.length]),
      y: places.map((_, pixel) => y[Math.floor(pixel / x.length)]),
    };
  };
  const text = isTiffMagic(readHead(file, 4).toString("latin1")) ? undefined : readText(file);
  if (text !== undefined && !looksLikeEsri(text))
    throw new InputError("this is neither a GeoTIFF nor an ESRI ASCII grid", { file, line: 1 });
  terrain.heights = text === undefined ? await sampleGeoTiff(file, 1, targets) : sampleEsri(text, file, targets);
  return terrain;
}

/** To the pixels' outer edges. */
export function extentOf({ x, y }: Terrain): Box {
  const [halfX, halfY] = [(x[1] - x[0]) / 2, (y[1] - y[0]) / 2];
  return [x[0] - halfX, y[0] - halfY, x[x.length - 1] + halfX, y[y.length - 1] + halfY];
}

/** Bilinear in values at its pixels, at every pair of these coordinates, row by row. */
export function resample(
  { x, y }: Terrain,
  values: ArrayLike<number>,
  easts: number[],
  norths: number[],
): Float32Array {
  const result = new Float32Array(easts.length * norths.length);
  const columns = easts.map((east) => bracket(x, east));
  norths.forEach((north, row) => {
    const [below, above, share] = bracket(y, north);
    columns.forEach(([left, right, across], column) => {
      const inRow = (first: number): number =>
        values[first + left] + across * (values[first + right] - values[first + left]);
      result[row * easts.length + column] = (1 - share) * inRow(below * x.length) + share * inRow(above * x.length);
    });
  });
  return result;
}
