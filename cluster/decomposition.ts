// Decides which worker owns which node.
import { type Partition, partitionGraph, type PartitionMethod } from "../partitioner/index.js";
import { counting, linkEdges, pick } from "../src/mesh/lists.js";
import { isDiagonal, type Triangulation } from "../src/mesh/triangulation.js";

/** Below this a further worker costs more in messages than it saves. */
const LEAST_NODES_PER_WORKER = 2500;

/** A subdomain's kernels can address 4 GB. This leaves room for halos and for an uneven partition. */
const MOST_BYTES_PER_WORKER = 2.5e9;

/** What the cores and the size of the mesh justify, or what the model's bytes need. */
export function usefulWorkers(nodeCount: number, modelBytes: number, cores: number): number {
  const needed = Math.ceil(modelBytes / MOST_BYTES_PER_WORKER);
  if (needed > cores) return cores * Math.ceil(needed / cores);
  return Math.max(needed, Math.min(cores, Math.floor(nodeCount / LEAST_NODES_PER_WORKER)));
}

/** Partitions the nodes, joined by the edges of the user's cells. */
export function decompose(
  triangulation: Triangulation,
  parts: number,
  method: PartitionMethod,
  weights?: Float64Array,
): Promise<Partition> {
  const { edgeStart, edgeEnd, x } = triangulation;
  const edges = counting(edgeStart.length).filter((edge) => !isDiagonal(triangulation, edge));
  const { firstLink, linkNode } = linkEdges(pick(edgeStart, edges), pick(edgeEnd, edges), x.length);
  return partitionGraph(
    { firstNeighbour: firstLink, neighbours: linkNode, nodeWeights: weights && Int32Array.from(weights) },
    parts,
    { method },
  );
}
