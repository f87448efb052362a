// Multilevel k-way partitioning (Karypis and Kumar): shrink the graph, split the small one, refine on the way back.
import { contract, edgeCut, sumOf, type WeightedGraph } from "./graph.js";
import { mergePairs } from "./matching.js";
import { type Random, seededRandom } from "./random.js";
import { Refinement } from "./refinement.js";

const COARSEST_NODES_PER_PART = 40;
/** The k-way graph stops shrinking here: bisections, which shrink it further, are cheap enough to repeat. */
const COARSEST_NODES = 2000;
const SEEDS_PER_BISECTION = 5;
const TRIES_PER_BISECTION = 4;
/** Small graphs are partitioned several times, up to about this many nodes in all, and the best result is kept. */
const NODES_TRIED = 150_000;

interface Attempt {
  part: Int32Array;
  excess: number;
  cut: number;
}

function refined(graph: WeightedGraph, part: Int32Array, limits: Float64Array): Attempt {
  const refinement = new Refinement(graph, part, limits);
  refinement.improve();
  return { part, excess: refinement.excess, cut: edgeCut(graph, part) };
}

function bestOf(tries: number, attempt: () => Attempt): Attempt {
  let best = attempt();
  for (let count = 1; count < tries; count++) {
    const next = attempt();
    if ((next.excess - best.excess || next.cut - best.cut) < 0) best = next;
  }
  return best;
}

function throughLevels(
  graph: WeightedGraph,
  limits: Float64Array,
  coarsest: number,
  random: Random,
  split: (graph: WeightedGraph) => Attempt,
): Attempt {
  const count = graph.nodeWeights.length;
  if (count <= coarsest) return split(graph);
  const { coarse, target } = mergePairs(graph, (1.5 * sumOf(graph.nodeWeights)) / coarsest, random);
  if (coarse.nodeWeights.length > 0.95 * count) return split(graph);
  // Heavy nodes cannot meet a tight limit, and trying would spoil the cut.
  const slack = sumOf(coarse.nodeWeights) / coarse.nodeWeights.length / 2;
  const { part } = throughLevels(
    coarse,
    limits.map((limit) => Math.floor(limit + slack / 2)),
    coarsest,
    random,
    split,
  );
  return refined(
    graph,
    target.map((node) => part[node]),
    limits,
  );
}

/** Part 0 grows breadth first from a random node until it has its weight. */
function growRegion(
  { firstNeighbour, neighbours, nodeWeights }: WeightedGraph,
  weight: number,
  random: Random,
): Int32Array {
  const count = nodeWeights.length;
  const part = new Int32Array(count).fill(1);
  const isQueued = new Uint8Array(count);
  const queue: number[] = [];
  for (let head = 0, seed = random(count), grown = 0; grown < weight && head < count; head++) {
    if (head === queue.length) {
      while (isQueued[seed]) seed = (seed + 1) % count;
      isQueued[seed] = 1;
      queue.push(seed);
    }
    const node = queue[head];
    part[node] = 0;
    grown += nodeWeights[node];
    for (let entry = firstNeighbour[node]; entry < firstNeighbour[node + 1]; entry++) {
      if (isQueued[neighbours[entry]]) continue;
      isQueued[neighbours[entry]] = 1;
      queue.push(neighbours[entry]);
    }
  }
  return part;
}

function bisectRecursively(graph: WeightedGraph, partCount: number, tolerance: number, random: Random): Int32Array {
  const result = new Int32Array(graph.nodeWeights.length);
  if (partCount === 1 || result.length === 0) return result;
  const counts = [partCount >> 1, partCount - (partCount >> 1)];
  const targets = Float64Array.from(counts, (count) => (sumOf(graph.nodeWeights) * count) / partCount);
  const limits = targets.map((target) => Math.ceil(target * (1 + tolerance / Math.sqrt(Math.log2(partCount)))));
  const { part: side } = bestOf(TRIES_PER_BISECTION, () =>
    throughLevels(graph, limits, 2 * COARSEST_NODES_PER_PART, random, (small) =>
      bestOf(SEEDS_PER_BISECTION, () => refined(small, growRegion(small, targets[0], random), limits)),
    ),
  );
  counts.forEach((count, half) => {
    const members = side.map((_, node) => node).filter((node) => side[node] === half);
    const target = new Int32Array(side.length).fill(-1);
    members.forEach((node, position) => (target[node] = position));
    const inner = bisectRecursively(contract(graph, target, members), count, tolerance, random);
    members.forEach((node, position) => (result[node] = half * counts[0] + inner[position]));
  });
  return result;
}

/** No part is empty, and none exceeds the mean weight by more than `tolerance`, where the node weights allow it. */
export function multilevelPartition(graph: WeightedGraph, partCount: number, tolerance: number): Int32Array {
  const random = seededRandom();
  const mean = sumOf(graph.nodeWeights) / partCount;
  const limits = new Float64Array(partCount).fill(Math.max(Math.ceil(mean), Math.floor(mean * (1 + tolerance))));
  const coarsest = Math.max(COARSEST_NODES, COARSEST_NODES_PER_PART * partCount);
  const tries = Math.min(3, Math.ceil(NODES_TRIED / graph.nodeWeights.length));
  const { part, excess } = bestOf(tries, () =>
    throughLevels(graph, limits, coarsest, random, (small) =>
      refined(small, bisectRecursively(small, partCount, tolerance, random), limits),
    ),
  );
  if (excess > 0 || new Set(part).size < partCount) {
    const refinement = new Refinement(graph, part, limits);
    refinement.force();
    refinement.improve();
  }
  return part;
}
