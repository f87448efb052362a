// Finds points and lines on a triangulation, in mesh coordinates.
import Flatbush from "flatbush";
import { RADIANS_PER_DEGREE } from "./geometry.js";
import { eastward, nextCorner, outlineEdges, type Triangulation } from "./triangulation.js";

/** A point this far outside a triangle, as a share of its size, still counts as on its edge. */
const EDGE_TOLERANCE = 1e-6;

export interface Location {
  nodes: number[];
  /** Of the nodes, for linear interpolation. */
  weights: number[];
}

/** Returns a function that finds the triangle holding a point. */
export function createLocator({
  cornerNode,
  cornerX: x,
  cornerY: y,
  isSpherical,
}: Pick<Triangulation, "cornerNode" | "cornerX" | "cornerY" | "isSpherical">): (
  east: number,
  north: number,
) => (Location & { triangle: number }) | undefined {
  const cornersOf = (triangle: number): number[] => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  const index = new Flatbush(cornerNode.length / 3);
  for (let corner = 0; corner < cornerNode.length; corner += 3) {
    const toSecond = eastward(x[corner], x[corner + 1], isSpherical);
    const toThird = eastward(x[corner], x[corner + 2], isSpherical);
    const west = x[corner] + Math.min(0, toSecond, toThird);
    const east = x[corner] + Math.max(0, toSecond, toThird);
    const margin = EDGE_TOLERANCE * (east - west);
    index.add(
      west - margin,
      Math.min(y[corner], y[corner + 1], y[corner + 2]) - margin,
      east + margin,
      Math.max(y[corner], y[corner + 1], y[corner + 2]) + margin,
    );
  }
  index.finish();

  return (east, north) => {
    let best: (Location & { triangle: number }) | undefined;
    const candidates = (isSpherical ? [east, east - 360, east + 360] : [east]).flatMap((turned) =>
      index.search(turned, north, turned, north),
    );
    for (const corners of candidates.map(cornersOf)) {
      const nodes = corners.map((corner) => cornerNode[corner]);
      const arms = corners.map((corner) => [eastward(east, x[corner], isSpherical), y[corner] - north]);
      const areas = arms.map((_, corner) => {
        const [next, last] = [arms[(corner + 1) % 3], arms[(corner + 2) % 3]];
        return next[0] * last[1] - next[1] * last[0];
      });
      const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      if (Math.min(...weights) > (best ? Math.min(...best.weights) : -EDGE_TOLERANCE))
        best = { triangle: corners[0] / 3, nodes, weights };
    }
    return best;
  };
}

/** The nodes of the outline's edges whose two ends both lie within `within` of a polyline; by default, half the edge. */
export function outlineNear(triangulation: Triangulation, points: [number, number][], within?: number): Int32Array {
  const { cornerNode, cornerX: x, cornerY: y, isSpherical, edgeForwardSide, edgeBackwardSide } = triangulation;
  const seenFrom = (corner: number, [east, north]: [number, number]): [number, number] => [
    eastward(x[corner], east, isSpherical) * (isSpherical ? Math.cos(y[corner] * RADIANS_PER_DEGREE) : 1),
    north - y[corner],
  ];
  const distanceOf = (corner: number): number =>
    points.slice(1).reduce((least, point, segment) => {
      const [fromX, fromY] = seenFrom(corner, points[segment]);
      const [toX, toY] = seenFrom(corner, point);
      const [spanX, spanY] = [toX - fromX, toY - fromY];
      const share = Math.min(1, Math.max(0, -(fromX * spanX + fromY * spanY) / (spanX ** 2 + spanY ** 2) || 0));
      return Math.min(least, Math.hypot(fromX + share * spanX, fromY + share * spanY));
    }, Infinity);

  const edges = outlineEdges(triangulation).map((edge) => {
    const start = nextCorner(Math.min(edgeForwardSide[edge], edgeBackwardSide[edge]));
    const ends = [start, nextCorner(start)];
    return {
      ends,
      length: Math.hypot(...seenFrom(ends[0], [x[ends[1]], y[ends[1]]])),
      distances: ends.map(distanceOf),
    };
  });
  const nodesWithin = (reachOf: (length: number) => number): Int32Array =>
    Int32Array.from(
      new Set(
        edges.flatMap(({ ends, length, distances }) =>
          Math.max(...distances) <= reachOf(length) ? ends.map((corner) => cornerNode[corner]) : [],
        ),
      ),
    );
  return nodesWithin((length) => within ?? length / 2);
}
