// The plane in which meshes are made. For longitudes and latitudes it is Mercator's, which keeps angles.
import { EARTH_RADIUS, RADIANS_PER_DEGREE } from "../mesh/geometry.js";
import type { Point } from "../mesh/polylines.js";

export interface Plane {
  to(point: Point): Point;
  from(point: Point): Point;
  /** Its units in a metre, at a y of its own. */
  scaleAt(y: number): number;
}

const FLAT: Plane = { to: (point) => point, from: (point) => point, scaleAt: () => 1 };
const MERCATOR: Plane = {
  to: ([x, y]) => [EARTH_RADIUS * x * RADIANS_PER_DEGREE, EARTH_RADIUS * Math.asinh(Math.tan(y * RADIANS_PER_DEGREE))],
  from: ([x, y]) => [
    x / EARTH_RADIUS / RADIANS_PER_DEGREE,
    Math.atan(Math.sinh(y / EARTH_RADIUS)) / RADIANS_PER_DEGREE,
  ],
  scaleAt: (y) => Math.cosh(y / EARTH_RADIUS),
};

export function planeFor(isSpherical: boolean): Plane {
  return isSpherical ? MERCATOR : FLAT;
}
