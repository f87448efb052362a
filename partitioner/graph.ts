/**
 * An undirected graph. The neighbours of node n are neighbours[firstNeighbour[n]] up to, but without,
 * neighbours[firstNeighbour[n + 1]]; each edge is listed at both its ends. Weights are whole numbers, 1 if left out.
 */
export interface Graph {
  firstNeighbour: Int32Array;
  neighbours: Int32Array;
  nodeWeights?: Int32Array;
  edgeWeights?: Int32Array;
}

export type WeightedGraph = Required<Graph>;

export function withWeights({ firstNeighbour, neighbours, nodeWeights, edgeWeights }: Graph): WeightedGraph {
  return {
    firstNeighbour,
    neighbours,
    nodeWeights: nodeWeights ?? new Int32Array(firstNeighbour.length - 1).fill(1),
    edgeWeights: edgeWeights ?? new Int32Array(neighbours.length).fill(1),
  };
}

export function sumOf(values: Int32Array | Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

export function partWeights({ nodeWeights }: WeightedGraph, part: Int32Array, partCount: number): Float64Array {
  const weights = new Float64Array(partCount);
  for (let node = 0; node < part.length; node++) weights[part[node]] += nodeWeights[node];
  return weights;
}

/** Total weight of the edges between parts. */
export function edgeCut({ firstNeighbour, neighbours, edgeWeights }: WeightedGraph, part: Int32Array): number {
  let cut = 0;
  for (let node = 0; node < part.length; node++) {
    for (let entry = firstNeighbour[node]; entry < firstNeighbour[node + 1]; entry++) {
      if (part[neighbours[entry]] < part[node]) cut += edgeWeights[entry];
    }
  }
  return cut;
}

/**
 * The graph in which node n has become `target[n]`. Nodes with one target merge; those with -1 vanish.
 * `members` lists the remaining nodes, sorted by target.
 */
export function contract(graph: WeightedGraph, target: Int32Array, members: Int32Array): WeightedGraph {
  const count = members.length > 0 ? target[members[members.length - 1]] + 1 : 0;
  const firstNeighbour = new Int32Array(count + 1);
  const nodeWeights = new Int32Array(count);
  const neighbours = new Int32Array(graph.neighbours.length);
  const edgeWeights = new Int32Array(graph.neighbours.length);
  const entryTo = new Int32Array(count).fill(-1);
  let entries = 0;
  for (let position = 0; position < members.length; position++) {
    const member = members[position];
    const node = target[member];
    nodeWeights[node] += graph.nodeWeights[member];
    for (let entry = graph.firstNeighbour[member]; entry < graph.firstNeighbour[member + 1]; entry++) {
      const neighbour = target[graph.neighbours[entry]];
      if (neighbour < 0 || neighbour === node) continue;
      if (entryTo[neighbour] < firstNeighbour[node]) neighbours[(entryTo[neighbour] = entries++)] = neighbour;
      edgeWeights[entryTo[neighbour]] += graph.edgeWeights[entry];
    }
    firstNeighbour[node + 1] = entries;
  }
  return {
    firstNeighbour,
    nodeWeights,
    neighbours: neighbours.slice(0, entries),
    edgeWeights: edgeWeights.slice(0, entries),
  };
}
