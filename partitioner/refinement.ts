// Improves a partition by moving single nodes: Fiduccia and Mattheyses' method, for any number of parts.
import FlatQueue from "flatqueue";
import { partWeights, type WeightedGraph } from "./graph.js";

const MOST_PASSES = 8;

export class Refinement {
  readonly #graph: WeightedGraph;
  readonly #part: Int32Array;
  readonly #limits: Float64Array;
  readonly #weights: Float64Array;
  readonly #sizes: Int32Array;
  /** Scratch: how firmly the node under study is tied to each part. */
  readonly #ties: Float64Array;
  readonly #queue: FlatQueue<number> = new FlatQueue();
  /** Set by `#bestMove`: how much the move lowers the cut. */
  #gain: number = 0;

  /** Changes `part` in place. `limits` is the most that each part may weigh. */
  constructor(graph: WeightedGraph, part: Int32Array, limits: Float64Array) {
    this.#graph = graph;
    this.#part = part;
    this.#limits = limits;
    this.#weights = partWeights(graph, part, limits.length);
    this.#ties = new Float64Array(limits.length);
    this.#sizes = new Int32Array(limits.length);
    for (let node = 0; node < part.length; node++) this.#sizes[part[node]]++;
  }

  /** Weight beyond the limits. */
  get excess(): number {
    return this.#weights.reduce((sum, weight, part) => sum + Math.max(0, weight - this.#limits[part]), 0);
  }

  improve(): void {
    for (let pass = 0; pass < MOST_PASSES && this.#climb(); pass++);
  }

  /** The last resort, for parts that are empty or too heavy: moves nodes even to parts that they do not touch. */
  force(): void {
    const weights = this.#weights;
    const sizes = this.#sizes;
    for (let node = 0; node < this.#part.length; node++) {
      const from = this.#part[node];
      if (sizes[from] === 1 || (weights[from] <= this.#limits[from] && !sizes.includes(0))) continue;
      const to = sizes.includes(0) ? sizes.indexOf(0) : weights.indexOf(Math.min(...weights));
      if (sizes[to] === 0 || weights[to] + this.#graph.nodeWeights[node] <= this.#limits[to]) this.#move(node, to);
    }
  }

  /** The neighbouring part that the node is best moved to, or -1. An overfull part may also pass its load on. */
  #bestMove(node: number): number {
    const { firstNeighbour, neighbours, nodeWeights, edgeWeights } = this.#graph;
    const part = this.#part;
    const ties = this.#ties;
    const from = part[node];
    const end = firstNeighbour[node + 1];
    for (let entry = firstNeighbour[node]; entry < end; entry++) ties[part[neighbours[entry]]] += edgeWeights[entry];
    const allowance = Math.max(0, this.#over(from) - 1);
    let best = -1;
    for (let entry = firstNeighbour[node]; entry < end; entry++) {
      const to = part[neighbours[entry]];
      if (to === from || this.#over(to) + nodeWeights[node] > allowance) continue;
      if (best < 0 || ties[to] > ties[best] || (ties[to] === ties[best] && this.#over(to) < this.#over(best)))
        best = to;
    }
    this.#gain = best < 0 ? 0 : ties[best] - ties[from];
    for (let entry = firstNeighbour[node]; entry < end; entry++) ties[part[neighbours[entry]]] = 0;
    return this.#sizes[from] > 1 ? best : -1;
  }

  #over(part: number): number {
    return this.#weights[part] - this.#limits[part];
  }

  /** Moves out of an overfull part come first. */
  #priority(node: number): number {
    return -this.#gain - (this.#over(this.#part[node]) > 0 ? 2 ** 32 : 0);
  }

  #offer(node: number): void {
    if (this.#bestMove(node) >= 0) this.#queue.push(node, this.#priority(node));
  }

  /** Returns the change in the sum of squared excesses, which falls as load spreads towards parts with room. */
  #move(node: number, to: number): number {
    const from = this.#part[node];
    const before = Math.max(0, this.#over(from)) ** 2 + Math.max(0, this.#over(to)) ** 2;
    this.#weights[from] -= this.#graph.nodeWeights[node];
    this.#weights[to] += this.#graph.nodeWeights[node];
    this.#sizes[from]--;
    this.#sizes[to]++;
    this.#part[node] = to;
    return Math.max(0, this.#over(from)) ** 2 + Math.max(0, this.#over(to)) ** 2 - before;
  }

  /** Makes the best moves, bad ones too, each node once; then goes back to the best state seen. */
  #climb(): boolean {
    const { firstNeighbour, neighbours } = this.#graph;
    const part = this.#part;
    const queue = this.#queue;
    queue.clear();
    for (let node = 0; node < part.length; node++) {
      let entry = firstNeighbour[node];
      while (entry < firstNeighbour[node + 1] && part[neighbours[entry]] === part[node]) entry++;
      if (entry < firstNeighbour[node + 1]) this.#offer(node);
    }
    const patience = Math.min(part.length / 4, 100) + queue.length / 2;
    const isMoved = new Uint8Array(part.length);
    const sinceBest: number[] = [];
    let [strain, cut, isBetter] = [0, 0, false];
    while (queue.length > 0 && sinceBest.length < 2 * patience) {
      const promised = queue.peekValue() as number;
      const node = queue.pop() as number;
      const to = isMoved[node] ? -1 : this.#bestMove(node);
      if (to < 0) continue;
      if (this.#priority(node) > promised) {
        queue.push(node, this.#priority(node));
        continue;
      }
      isMoved[node] = 1;
      sinceBest.push(part[node], node);
      cut -= this.#gain;
      strain += this.#move(node, to);
      if (strain < 0 || (strain === 0 && cut <= 0)) {
        isBetter ||= strain < 0 || cut < 0;
        strain = cut = sinceBest.length = 0;
      }
      for (let entry = firstNeighbour[node]; entry < firstNeighbour[node + 1]; entry++) {
        if (!isMoved[neighbours[entry]]) this.#offer(neighbours[entry]);
      }
    }
    while (sinceBest.length > 0) this.#move(sinceBest.pop() as number, sinceBest.pop() as number);
    return isBetter;
  }
}
