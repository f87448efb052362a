// Polygons drawn over a mesh.
import { measureGeometry } from "./geometry.js";
import type { Point } from "./polylines.js";
import { eastward, type Triangulation } from "./triangulation.js";

/** The part where `inside`, which is linear, is not negative (Sutherland and Hodgman). */
function clip(points: Point[], inside: (point: Point) => number): Point[] {
  return points.flatMap((point, index): Point[] => {
    const next = points[(index + 1) % points.length];
    const [here, there] = [inside(point), inside(next)];
    const share = here / (here - there);
    const crossing: Point = [point[0] + share * (next[0] - point[0]), point[1] + share * (next[1] - point[1])];
    return [...(here >= 0 ? [point] : []), ...(here >= 0 !== there >= 0 ? [crossing] : [])];
  });
}

/** The integrals of 1, x and y. */
function momentsOf(points: Point[]): number[] {
  const moments = [0, 0, 0];
  points.forEach(([x, y], index) => {
    const [nextX, nextY] = points[(index + 1) % points.length];
    const cross = x * nextY - nextX * y;
    [cross / 2, ((x + nextX) * cross) / 6, ((y + nextY) * cross) / 6].forEach((term, part) => (moments[part] += term));
  });
  return moments;
}

/** Each node's weight in the integral over each polygon of a field that is linear in the triangles [m2]. */
export function areasInside(triangulation: Triangulation, polygons: Point[][]): Float64Array[] {
  const { cornerNode, cornerX: x, cornerY: y, isSpherical } = triangulation;
  const { triangleArea } = measureGeometry(triangulation);
  return polygons.map((given) => {
    const areas = new Float64Array(triangulation.x.length);
    const eastOf = (east: number): number => eastward(given[0][0], east, isSpherical);
    const points = given.map(([east, north]): Point => [eastOf(east), north]);
    const [[west, east], [south, north]] = [0, 1].map((axis) =>
      points.reduce(
        ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
        [Infinity, -Infinity],
      ),
    );
    for (let first = 0; first < cornerNode.length; first += 3) {
      if (
        Math.max(y[first], y[first + 1], y[first + 2]) < south ||
        Math.min(y[first], y[first + 1], y[first + 2]) > north
      )
        continue;
      const originX = eastOf(x[first]);
      const [[aX, aY], [bX, bY]] = [first + 1, first + 2].map((corner) => [
        eastward(x[first], x[corner], isSpherical),
        y[corner] - y[first],
      ]);
      if (originX + Math.max(0, aX, bX) < west || originX + Math.min(0, aX, bX) > east) continue;
      // In the weights of the second and the third corner, the triangle is half the unit square.
      const twice = aX * bY - aY * bX;
      const weights = points.map(([pointX, pointY]): Point => {
        const [toX, toY] = [pointX - originX, pointY - y[first]];
        return [(toX * bY - toY * bX) / twice, (aX * toY - aY * toX) / twice];
      });
      const inside = clip(
        clip(
          clip(weights, ([second]) => second),
          ([, third]) => third,
        ),
        ([second, third]) => 1 - second - third,
      );
      const [whole, second, third] = momentsOf(inside);
      const scale = 2 * Math.sign(whole) * triangleArea[first / 3];
      [whole - second - third, second, third].forEach(
        (share, corner) => (areas[cornerNode[first + corner]] += scale * share),
      );
    }
    return areas;
  });
}
