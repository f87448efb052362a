// A film's maps and sections, ready for their axes.
import { dateOf, type Film, labelOf, type Layer, planOf, type Quantity, valuesOf } from "../analysis/film.js";
import type { Raster } from "../mesh/raster.js";
import type { Plate } from "./chart.js";
import { colourise, type Scale, scaleFor } from "./colours.js";
import { columnsOf, type Cut, heightsOf, paintSection } from "./section.js";

/** A scale is fitted to so many frames at most. */
const MOST_FRAMES = 25;

/** One that serves all these frames and every layer. */
export function scaleOver(film: Film, quantity: Quantity, frames: number[]): Scale {
  const stride = quantity.isStill ? Infinity : Math.ceil(frames.length / MOST_FRAMES);
  function* arrays(): Generator<Float64Array> {
    for (let index = frames.length - 1; index >= 0; index -= stride)
      yield valuesOf(film, quantity.name, frames[index], quantity.isLayered);
  }
  return scaleFor(quantity, arrays());
}

export function describeLayer({ isFlat, isLayered }: Quantity, layer: Layer): string {
  if (!isLayered) return "";
  return layer === "mean" && isFlat
    ? ", depth mean"
    : layer === "bed"
      ? ", at the bed"
      : `, layer ${layer === "mean" ? 1 : layer}`;
}

export function paintMap(
  film: Film,
  raster: Raster,
  quantity: Quantity,
  frame: number,
  layer: Layer,
  scale: Scale,
): Uint8ClampedArray<ArrayBuffer> {
  return colourise(raster.sample(planOf(film, quantity, frame, layer)), scale, (pixel) => raster.covers(pixel));
}

/** The cut has `density` columns for each pixel of the plate's width. */
export function sectionPlate(
  film: Film,
  cut: Cut,
  quantity: Quantity,
  frame: number,
  scale: Scale,
  density: number,
): Plate {
  const columns = columnsOf(film, cut, quantity, frame);
  const [unit, metres] = cut.metres > 5000 ? ["km", 1000] : ["m", 1];
  const width = columns.length / density;
  const view = { left: 0, right: cut.metres / metres, ...heightsOf(columns), width, height: Math.round(0.3 * width) };
  return {
    title: quantity.about,
    subtitle: dateOf(film, film.frames[frame].time),
    labels: [`Distance along the line [${unit}]`, "Height [m]", labelOf(quantity)],
    view,
    scale,
    density,
    pixels: paintSection(columns, { ...view, width: columns.length, height: density * view.height }, scale),
  };
}
