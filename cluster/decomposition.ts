// Decides which worker owns which node.
import { type Partition, partitionGraph, type PartitionMethod } from "../partitioner/index.js";
import { counting, linkEdges, pick } from "../src/mesh/lists.js";
import { isDiagonal, type Triangulation } from "../src/mesh/triangulation.js";

/** Below this a further worker costs more in messages than it saves. */
const LEAST_NODES_PER_WORKER = 1500;

/** What the cores and the size of the mesh justify. */
export function usefulWorkers(nodeCount: number, cores: number): number {
  return Math.max(1, Math.min(cores, Math.floor(nodeCount / LEAST_NODES_PER_WORKER)));
}

/** Partitions the nodes, joined by the edges of the user's cells. */
export function decompose(triangulation: Triangulation, parts: number, method: PartitionMethod): Promise<Partition> {
  const { edgeStart, edgeEnd, x } = triangulation;
  const edges = counting(edgeStart.length).filter((edge) => !isDiagonal(triangulation, edge));
  const { firstLink, linkNode } = linkEdges(pick(edgeStart, edges), pick(edgeEnd, edges), x.length);
  return partitionGraph({ firstNeighbour: firstLink, neighbours: linkNode }, parts, { method });
}
