// Graph in, parts out.
import { edgeCut, type Graph, partWeights, sumOf, withWeights } from "./graph.js";
import { loadMetis } from "./metis.js";
import { multilevelPartition } from "./multilevel.js";

export type { Graph } from "./graph.js";

export const PARTITION_METHODS = ["builtin", "metis"] as const;
export type PartitionMethod = (typeof PARTITION_METHODS)[number];

/** A part may exceed the mean weight by this share. It is also METIS's default. */
const TOLERANCE = 0.03;

export interface Partition {
  /** The part of each node, from 0. */
  part: Int32Array;
  /** Total weight of the edges between parts. */
  edgeCut: number;
  /** Weight of the heaviest part over the mean. */
  imbalance: number;
}

/** The request cannot be met: too many parts, or METIS is not installed. */
export class PartitionRefused extends Error {
  override readonly name: string = "PartitionRefused";
}

export async function partitionGraph(
  graph: Graph,
  partCount: number,
  { method = "builtin" }: { method?: PartitionMethod } = {},
): Promise<Partition> {
  const weighted = withWeights(graph);
  const nodeCount = weighted.nodeWeights.length;
  if (!Number.isInteger(partCount) || partCount < 1 || partCount > nodeCount) {
    throw new PartitionRefused(
      `cannot cut ${nodeCount} nodes into ${partCount} parts: give a whole number from 1 to ${nodeCount}`,
    );
  }
  const metis = method === "metis" ? await loadMetis() : undefined;
  if (method === "metis" && !metis) {
    throw new PartitionRefused(
      "METIS was not found. Install it (Debian: libmetis5), set HALOCLINE_METIS to its library, or use the builtin partitioner",
    );
  }
  let part: Int32Array = new Int32Array(nodeCount);
  if (partCount > 1) part = metis ? metis(weighted, partCount) : multilevelPartition(weighted, partCount, TOLERANCE);
  const weights = partWeights(weighted, part, partCount);
  return {
    part,
    edgeCut: edgeCut(weighted, part),
    imbalance: (weights.reduce((most, weight) => Math.max(most, weight)) * partCount) / sumOf(weights),
  };
}
