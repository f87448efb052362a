// The one way from values at other points to values at ours: a few of those points for each of ours, with weights.
import Delaunator from "delaunator";
import Flatbush from "flatbush";
import { RADIANS_PER_DEGREE } from "../mesh/geometry.js";
import { pick } from "../mesh/lists.js";
import { createLocator, type Location } from "../mesh/locate.js";
import type { Positions } from "../mesh/projection.js";
import { bracket } from "./interpolation.js";

/** For each corner of the stencil, a point and a weight at each target. A target that is not covered has NaN weights. */
export interface Stencil {
  points: Float64Array[];
  weights: Float64Array[];
}

function emptyStencil(corners: number, targets: number): Stencil {
  const arrays = (value: number): Float64Array[] =>
    Array.from({ length: corners }, () => new Float64Array(targets).fill(value));
  return { points: arrays(0), weights: arrays(NaN) };
}

/** Points without a value are left out. NaN if none has one. */
export function weigh({ points, weights }: Stencil, target: number, valueAt: (point: number) => number): number {
  let [sum, total] = [0, 0];
  for (let corner = 0; corner < points.length; corner++) {
    const weight = weights[corner][target];
    const value = weight > 0 ? valueAt(points[corner][target]) : NaN;
    if (Number.isNaN(value)) continue;
    sum += weight * value;
    total += weight;
  }
  return sum / total;
}

export function weighAll(stencil: Stencil, valueAt: (point: number) => number): Float64Array {
  return stencil.weights[0].map((_, target) => weigh(stencil, target, valueAt));
}

/** [degrees] */
export function weighAngles(stencil: Stencil, valueAt: (point: number) => number): Float64Array {
  const [sines, cosines] = [Math.sin, Math.cos].map((part) =>
    weighAll(stencil, (point) => part(valueAt(point) * RADIANS_PER_DEGREE)),
  );
  return sines.map((sine, target) => Math.atan2(sine, cosines[target]) / RADIANS_PER_DEGREE);
}

/** Gives each target whose points have no value those of the nearest target that gets one. False if none does. */
export function fillGaps(
  stencil: Stencil,
  valueAt: (point: number) => number,
  x: Float64Array,
  y: Float64Array,
): boolean {
  const values = weighAll(stencil, valueAt);
  const served = [...values.keys()].filter((target) => !Number.isNaN(values[target]));
  if (served.length === 0) return false;
  const index = new Flatbush(served.length);
  for (const target of served) index.add(x[target], y[target]);
  index.finish();
  values.forEach((value, target) => {
    if (!Number.isNaN(value)) return;
    const nearest = served[index.neighbors(x[target], y[target], 1)[0]];
    for (const corner of [...stencil.points, ...stencil.weights]) corner[target] = corner[nearest];
  });
  return true;
}

/** Returns what finds a place's two neighbours on an axis, and its share of the way. An end holds for half a step more. */
function axisFinder(
  given: Float64Array,
  isLongitude: boolean,
): (place: number) => [number, number, number] | undefined {
  const count = given.length;
  const axis = Array.from(given);
  for (let index = 1; isLongitude && index < count; index++)
    axis[index] -= 360 * Math.round((axis[index] - axis[index - 1]) / 360);
  const sense = axis[count - 1] < axis[0] ? -1 : 1;
  const rising = axis.map((value) => sense * value);
  const [firstStep, lastStep] = count > 1 ? [rising[1] - rising[0], rising[count - 1] - rising[count - 2]] : [0, 0];
  if (isLongitude && rising[count - 1] < rising[0] + 360 && rising[count - 1] + 1.5 * lastStep > rising[0] + 360)
    rising.push(rising[0] + 360);
  const [least, most] = [
    rising[0] - (rising.length > count ? 0 : 0.501 * firstStep),
    rising[rising.length - 1] + 0.501 * lastStep,
  ];
  return (given) => {
    const place = sense * given - (isLongitude ? 360 * Math.floor((sense * given - least) / 360) : 0);
    if (!(place >= least && place <= most)) return undefined;
    const [low, high, share] = bracket(rising, place);
    return [low % count, high % count, share];
  };
}

/** Bilinear, on axes that rise or fall. x is the fastest index unless `isTurned`. */
export function gridStencil(
  axes: Positions,
  targets: Positions,
  isSpherical: boolean,
  isTurned: boolean = false,
): Stencil {
  const stencil = emptyStencil(4, targets.x.length);
  const [findColumn, findRow] = [axisFinder(axes.x, isSpherical), axisFinder(axes.y, false)];
  targets.x.forEach((east, target) => {
    const [across, up] = [findColumn(east), findRow(targets.y[target])];
    for (let corner = 0; across && up && corner < 4; corner++) {
      const [right, top] = [corner & 1, corner >> 1];
      stencil.points[corner][target] = isTurned
        ? across[right] * axes.y.length + up[top]
        : up[top] * axes.x.length + across[right];
      stencil.weights[corner][target] = (right ? across[2] : 1 - across[2]) * (top ? up[2] : 1 - up[2]);
    }
  });
  return stencil;
}

/** Linear in triangles; by default Delaunay's. Just outside them, no further than a point's neighbours are, the nearest point holds. */
export function triangleStencil(
  points: Positions,
  targets: Positions,
  isSpherical: boolean,
  triangles?: Int32Array,
): Stencil {
  const { y } = points;
  const turn = (east: number): number => (isSpherical ? east - 360 * Math.round((east - targets.x[0]) / 360) : east);
  const x = points.x.map(turn);
  const cornerNode =
    triangles ??
    Int32Array.from(
      new Delaunator(new Float64Array(2 * x.length).map((_, index) => (index % 2 === 0 ? x : y)[index >> 1])).triangles,
    );
  const stencil = emptyStencil(3, targets.x.length);
  if (cornerNode.length === 0) return stencil;
  const locate = createLocator({
    cornerNode,
    cornerX: pick(x, cornerNode),
    cornerY: pick(y, cornerNode),
    isSpherical: false,
  });
  let index: Flatbush | undefined;
  targets.y.forEach((north, target) => {
    const east = turn(targets.x[target]);
    let found: Location | undefined = locate(east, north);
    if (!found) {
      if (!index) {
        index = new Flatbush(x.length);
        x.forEach((own, point) => index?.add(own, y[point]));
        index.finish();
      }
      const [nearest] = index.neighbors(east, north, 1);
      const beyond = index.neighbors(x[nearest], y[nearest], 4).at(-1) as number;
      const distanceFrom = (otherX: number, otherY: number): number =>
        Math.hypot(otherX - x[nearest], otherY - y[nearest]);
      if (distanceFrom(east, north) <= distanceFrom(x[beyond], y[beyond]))
        found = { nodes: [nearest, 0, 0], weights: [1, 0, 0] };
    }
    found?.nodes.forEach((node, corner) => {
      stencil.points[corner][target] = node;
      stencil.weights[corner][target] = found.weights[corner];
    });
  });
  return stencil;
}
