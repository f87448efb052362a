// The one path tracer, for particles and for the feet of semi-Lagrangian advection (kernels/paths). Here walkers change subdomain.
import { counting } from "../../mesh/lists.js";
import { nextCorner } from "../../mesh/triangulation.js";
import type { Domain } from "../domain.js";
import {
  ACROSS_OPEN,
  ACROSS_PEERS,
  ACROSS_WALL,
  type Paths,
  WALKER_PEER,
  WALKER_WIDTH,
} from "../kernel-bindings.generated.js";
import { addressOf } from "../kernel-memory.js";
import type { KernelRecord } from "../kernel-types.js";

/** So many walkers leave or arrive in one call of a kernel. */
const CAPACITY = 4096;

/** A side between two halo nodes is known to the owner of either. */
function findAcross({ grid, flow, halo }: Domain): Int32Array {
  const { cornerNode, edgeForwardSide, edgeBackwardSide, edgeStart, edgeEnd } = grid;
  const across = cornerNode.map((_, side) => {
    const node = cornerNode[nextCorner(side)];
    return ACROSS_PEERS - (halo.receives.find(({ start, count }) => node >= start && node < start + count)?.peer ?? 0);
  });
  edgeForwardSide.forEach((forward, edge) => {
    const outside = flow.boundary[edgeStart[edge]] && flow.boundary[edgeEnd[edge]] ? ACROSS_OPEN : ACROSS_WALL;
    for (const [side, other] of [
      [forward, edgeBackwardSide[edge]],
      [edgeBackwardSide[edge], forward],
    ])
      if (side < across.length) across[side] = other < across.length ? other : outside;
  });
  return across;
}

export class Tracer {
  readonly paths: KernelRecord<Paths>;
  readonly #domain: Domain;
  readonly #neighbours: number[];
  #outgoing: Map<number, number[]> = new Map();

  /** After the open boundaries have joined the domain. */
  constructor(domain: Domain) {
    const { memory, triangles, halo } = domain;
    const localTriangle = memory.indices(
      1 + domain.largest(triangles.reduce((most, whole) => Math.max(most, whole), 0)),
    );
    localTriangle.fill(-1);
    triangles.forEach((whole, local) => (localTriangle[whole] = local));
    const [walker, arriving, leaving] = [1, CAPACITY, CAPACITY].map((count) => memory.doubles(count * WALKER_WIDTH));
    this.#domain = domain;
    this.#neighbours = halo.receives.map(({ peer }) => peer);
    this.paths = memory.record("Paths", {
      wholeTriangle: triangles,
      localTriangle,
      across: findAcross(domain),
      walker,
      arriving,
      leaving,
      capacity: CAPACITY,
    });
    domain.layeredFlow.keepCells();
  }

  /** Once the water has moved: for the flow from the cells' velocity `before` to the present one, forwards or backwards. */
  prepare(before: Float64Array, sign: 1 | -1): void {
    const { kernels, grid, layers } = this.#domain;
    kernels.preparePaths(grid.address, layers.address, this.paths.address, addressOf(before), sign);
    if (layers.count > 1) this.#domain.exchangeCells(this.paths.vertical, 2);
  }

  /** `start` moves own walkers and returns whether it has more; `resume` moves so many that have arrived. */
  run(start: () => boolean, resume: (count: number) => void): void {
    const { communicator } = this.#domain;
    for (let hasMore = true; hasMore; this.#collectLeaving()) hasMore = start();
    for (;;) {
      const reach = [...this.#outgoing.keys()].reduce(
        (most, peer) => Math.max(most, this.#neighbours.includes(peer) ? 1 : 2),
        0,
      );
      const widest = this.#domain.largest(reach);
      if (widest === 0) return;
      const peers =
        widest === 1 ? this.#neighbours : [...counting(communicator.size)].filter((peer) => peer !== communicator.rank);
      const outgoing = this.#outgoing;
      this.#outgoing = new Map();
      for (const walkers of communicator.swap(
        new Map(peers.map((peer) => [peer, Float64Array.from(outgoing.get(peer) ?? [])])),
      )) {
        for (let first = 0; first < walkers.length; first += this.paths.arriving.length) {
          const some = walkers.subarray(first, first + this.paths.arriving.length);
          this.paths.arriving.set(some);
          resume(some.length / WALKER_WIDTH);
          this.#collectLeaving();
        }
      }
    }
  }

  #collectLeaving(): void {
    const { leaving, leavingCount } = this.paths;
    for (let first = 0; first < leavingCount * WALKER_WIDTH; first += WALKER_WIDTH) {
      const peer = leaving[first + WALKER_PEER];
      const list = this.#outgoing.get(peer) ?? [];
      this.#outgoing.set(peer, list);
      for (let at = first; at < first + WALKER_WIDTH; at++) list.push(leaving[at]);
    }
    this.paths.leavingCount = 0;
  }
}
