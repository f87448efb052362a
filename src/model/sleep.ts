// Keeps the lists of what is awake, so that dry land costs next to nothing (kernels/sleep.ts).
import { counting, inRunsOfEqual } from "../mesh/lists.js";
import type { Flow, Grid, Selection, Stirring } from "./kernel-bindings.generated.js";
import { addressOf, type KernelMemory } from "./kernel-memory.js";
import type { KernelRecord } from "./kernel-types.js";

/** The lists are renewed when this share of the nodes could go to sleep. */
const RESTING_SHARE = 0.02;

/** Its flow is made later, from what is awake. */
interface Sleeper {
  memory: KernelMemory;
  grid: KernelRecord<Grid>;
  flow: KernelRecord<Flow>;
  border: KernelRecord<Selection>;
}

export class Sleep {
  readonly awake: Pick<Flow, "awakeNodes" | "awakeLocalNodes" | "awakeTriangles" | "awakeEdges">;
  readonly #patch: Sleeper;
  readonly #work: KernelRecord<Stirring>;
  readonly #all: Record<"nodes" | "triangles" | "edges", KernelRecord<Selection>>;
  readonly #haloNodes: Int32Array;
  #round: number = 0;

  constructor(patch: Sleeper) {
    const { memory, grid } = patch;
    const nodes = inRunsOfEqual(counting(grid.ownNodeCount), (node) => grid.firstLink[node + 1] - grid.firstLink[node]);
    const localNodes = memory.selection(counting(grid.nodeCount));
    localNodes.items.set(nodes);
    this.#patch = patch;
    this.#haloNodes = localNodes.items.slice(grid.ownNodeCount);
    this.#all = {
      nodes: memory.selection(nodes),
      triangles: memory.selection(counting(grid.triangleCount)),
      edges: memory.selection(counting(grid.edgeCount)),
    };
    this.awake = {
      awakeNodes: memory.selection(localNodes.items.subarray(0, grid.ownNodeCount)),
      awakeLocalNodes: localNodes,
      awakeTriangles: memory.selection(counting(grid.triangleCount)),
      awakeEdges: memory.selection(counting(grid.edgeCount)),
    };
    this.#work = memory.record("Stirring", {});
    this.#work.isStirred.fill(1);
    this.keepAwake(patch.border.items);
  }

  keepAwake(nodes: Iterable<number>): void {
    for (const node of nodes) this.#work.isWatched[node] = 1;
  }

  /** Once the step's sources are known. The first step does everything, which brings the dry land to rest. */
  update(): void {
    if (this.#round === 0) return void this.#round++;
    const {
      memory: { kernels },
      grid,
      flow,
    } = this.#patch;
    const { address, nodeRound, triangleRound, edgeRound } = this.#work;
    const resting = kernels.noteStirring(grid.address, flow.address, address);
    if (resting >= 0 && resting <= RESTING_SHARE * grid.ownNodeCount) return;
    const round = ++this.#round;
    const { nodes, triangles, edges } = this.#all;
    kernels.findAwake(grid.address, flow.address, address, round);
    kernels.selectAtLeast(nodes.address, flow.awakeNodes.address, addressOf(nodeRound), round);
    kernels.selectAtLeast(triangles.address, flow.awakeTriangles.address, addressOf(triangleRound), round);
    kernels.selectAtLeast(edges.address, flow.awakeEdges.address, addressOf(edgeRound), round);
    flow.awakeLocalNodes.items.set(this.#haloNodes, flow.awakeNodes.count);
    flow.awakeLocalNodes.count = flow.awakeNodes.count + this.#haloNodes.length;
  }
}
