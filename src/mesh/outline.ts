// Walks along a mesh's outline, with the water on the left.
import { offsetBetween, type Point } from "./polylines.js";
import { nextCorner, outlineEdges, type Triangulation } from "./triangulation.js";

export interface OutlineEdge {
  edge: number;
  /** The triangle's side that it is. */
  side: number;
  from: number;
  to: number;
}

export function walkOutline(triangulation: Triangulation): OutlineEdge[] {
  const { cornerNode, edgeForwardSide, edgeBackwardSide } = triangulation;
  return outlineEdges(triangulation).map((edge) => {
    const side = Math.min(edgeForwardSide[edge], edgeBackwardSide[edge]);
    return { edge, side, from: cornerNode[nextCorner(side)], to: cornerNode[nextCorner(nextCorner(side))] };
  });
}

/** East and north [m]. Across a periodic boundary, its nodes lie elsewhere than its corners do. */
export function spanOf({ cornerX, cornerY, isSpherical }: Triangulation, { side }: OutlineEdge): Point {
  const [from, to] = [nextCorner(side), nextCorner(nextCorner(side))];
  return offsetBetween([cornerX[from], cornerY[from]], [cornerX[to], cornerY[to]], isSpherical);
}

/** Those whose two ends are among the nodes. */
export function edgesAlong(outline: OutlineEdge[], nodes: Iterable<number>): OutlineEdge[] {
  const members = new Set(nodes);
  return outline.filter(({ from, to }) => members.has(from) && members.has(to));
}

/** Joins edges into lists of nodes. A closed one ends with its first node. */
export function chainsOf(edges: OutlineEdge[]): number[][] {
  const leaving = new Map<number, number[]>();
  for (const { from, to } of edges) leaving.set(from, [...(leaving.get(from) ?? []), to]);
  const reached = new Set(edges.map(({ to }) => to));
  const starts = edges
    .map(({ from }) => from)
    .sort((left, right) => Number(reached.has(left)) - Number(reached.has(right)));
  return starts.flatMap((start) => {
    const chain = [start];
    for (let node = leaving.get(start)?.pop(); node !== undefined; node = leaving.get(node)?.pop()) chain.push(node);
    return chain.length > 1 ? [chain] : [];
  });
}
