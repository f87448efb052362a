import { contract, type WeightedGraph } from "./graph.js";
import type { Random } from "./random.js";

/** Nodes are visited in random order within windows of this size, which keeps the visits in the cache. */
const SHUFFLE_WINDOW = 4096;

/** An edge lighter than this share of a node's heaviest is a good place to cut, so it is not merged away. */
const LEAST_TIE = 0.1;

/** Merges each node with the free neighbour that it is most firmly tied to, for their weights. */
export function mergePairs(
  graph: WeightedGraph,
  heaviest: number,
  random: Random,
): { coarse: WeightedGraph; target: Int32Array } {
  const { firstNeighbour, neighbours, nodeWeights, edgeWeights } = graph;
  const count = nodeWeights.length;
  const order = new Int32Array(count);
  for (let node = 0; node < count; node++) {
    const other = node - random((node % SHUFFLE_WINDOW) + 1);
    order[node] = order[other];
    order[other] = node;
  }

  const partner = new Int32Array(count).fill(-1);
  for (let position = 0; position < count; position++) {
    const node = order[position];
    if (partner[node] >= 0) continue;
    let best = node;
    let bestRating = 0;
    let firmest = 0;
    for (let entry = firstNeighbour[node]; entry < firstNeighbour[node + 1]; entry++)
      firmest = Math.max(firmest, edgeWeights[entry]);
    for (let entry = firstNeighbour[node]; entry < firstNeighbour[node + 1]; entry++) {
      const neighbour = neighbours[entry];
      if (partner[neighbour] >= 0 || nodeWeights[node] + nodeWeights[neighbour] > heaviest) continue;
      if (edgeWeights[entry] < LEAST_TIE * firmest) continue;
      const rating = edgeWeights[entry] ** 2 / Math.max(1, nodeWeights[neighbour]);
      if (rating <= bestRating) continue;
      best = neighbour;
      bestRating = rating;
    }
    partner[node] = best;
    partner[best] = node;
  }

  const target = new Int32Array(count);
  const members = new Int32Array(count);
  for (let node = 0, merged = 0, listed = 0; node < count; node++) {
    if (partner[node] < node) continue;
    target[node] = target[partner[node]] = merged++;
    members[listed++] = node;
    if (partner[node] !== node) members[listed++] = partner[node];
  }
  return { coarse: contract(graph, target, members), target };
}
