import { linkEdges } from "./lists.js";

/** As in D-Flow FM, a loop with more corners is an island. */
const MOST_CORNERS = 6;

/** The cells of a net that only lists its edges: the small loops that are closed by always turning left. */
export function traceCells(x: Float64Array, y: Float64Array, given: number[][]): number[][] {
  const edges = given.filter((ends) => ends.length === 2 && ends[0] !== ends[1] && Math.max(...ends) < x.length);
  const { firstLink, linkNode } = linkEdges(
    Int32Array.from(edges, ([start]) => start),
    Int32Array.from(edges, ([, end]) => end),
    x.length,
  );
  const around = Array.from(x, (east, node) => {
    const bearing = (other: number): number => Math.atan2(y[other] - y[node], x[other] - east);
    return [...linkNode.subarray(firstLink[node], firstLink[node + 1])].sort(
      (left, right) => bearing(left) - bearing(right),
    );
  });
  return around.flatMap((neighbours, start) =>
    neighbours.flatMap((second) => {
      const loop = [start];
      let area = 0;
      // Each loop is found from its lowest node.
      for (let node = second; node >= start && loop.length <= MOST_CORNERS;) {
        const last = loop[loop.length - 1];
        area += (x[last] - x[start]) * (y[node] - y[start]) - (y[last] - y[start]) * (x[node] - x[start]);
        if (node === start) return area > 0 && new Set(loop).size === loop.length ? [loop] : [];
        loop.push(node);
        node = around[node].at(around[node].indexOf(last) - 1) as number;
      }
      return [];
    }),
  );
}
