// What a process sees of its subdomain: grid, flow, kernels and halo exchange, but no thread or socket.
import { describeNode } from "../mesh/mesh.js";
import type { Communicator, HaloPlan } from "./communicator.js";
import type { Flow, Grid, Kernels } from "./kernel-bindings.generated.js";
import { KernelMemory } from "./kernel-memory.js";
import type { KernelRecord } from "./kernel-types.js";
import type { SubdomainSetup } from "./setup.js";
import { Totals } from "./totals.js";

/** The most numbers for each node that one exchange carries. */
export const WIDEST_NODE_FIELD = 6;

/** The flow has left the range that the model can follow. Every subdomain throws the same one. */
export class BlowUp extends Error {
  override readonly name: string = "BlowUp";
}

export class Domain {
  readonly memory: KernelMemory;
  readonly kernels: Kernels;
  readonly communicator: Communicator;
  readonly grid: KernelRecord<Grid>;
  readonly flow: KernelRecord<Flow>;
  /** Mesh coordinates and the user's number of each node. */
  readonly nodes: SubdomainSetup["nodes"];
  /** Seconds from the start of the run to the start of the step under way. */
  time: number = 0;
  readonly #halo: HaloPlan;
  readonly #maximum: Totals;

  constructor({ grid, halo, nodes, settings, initial }: SubdomainSetup, communicator: Communicator) {
    this.memory = new KernelMemory({
      node: grid.nodeCount,
      triangle: grid.triangleCount,
      corner: 3 * grid.triangleCount,
      edge: grid.edgeCount,
    });
    this.kernels = this.memory.kernels;
    this.communicator = communicator;
    this.nodes = nodes;
    this.#halo = halo;
    this.#maximum = new Totals(this.memory, communicator, { maxima: 1 });
    this.grid = this.memory.record("Grid", grid);
    const { theta, gravity, dryDepth } = settings;
    this.flow = this.memory.record("Flow", {
      theta,
      gravity,
      dryDepth,
      bed: initial.bed,
      level: initial.level,
      head: initial.level,
    });
  }

  /** Fills the halo of a node field with the owners' values. */
  exchange(values: Float64Array, width: number = 1): void {
    this.communicator.exchange(this.#halo, values, width);
  }

  /** The largest of a value over all subdomains. */
  largest(value: number): number {
    return this.#maximum.largest(value);
  }

  /** The mean of a node field in each triangle. */
  onTriangles(values: Float64Array): Float64Array {
    const { cornerNode, triangleArea } = this.grid;
    return triangleArea.map((_, triangle) => {
      const corner = 3 * triangle;
      return (values[cornerNode[corner]] + values[cornerNode[corner + 1]] + values[cornerNode[corner + 2]]) / 3;
    });
  }

  /** Ends the run, naming the node where `severity` is highest in the whole mesh. All subdomains call it together. */
  blowUp(
    time: number,
    severity: (node: number) => number,
    explain: (severity: number, place: string) => string,
  ): never {
    const { numbers, x, y } = this.nodes;
    const worst = Float64Array.of(-Infinity, 0, 0, 0);
    const keepWorse = (total: Float64Array, other: Float64Array): void => {
      if (other[0] > total[0] || (other[0] === total[0] && other[1] < total[1]))
        total.set(other.subarray(0, total.length));
    };
    for (let node = 0; node < this.grid.ownNodeCount; node++) {
      const value = severity(node);
      keepWorse(worst, Float64Array.of(Number.isNaN(value) ? Infinity : value, numbers[node], x[node], y[node]));
    }
    this.communicator.reduce(worst, keepWorse);
    throw new BlowUp(
      `the run blew up at t = ${Number(time.toPrecision(9))} s: ${explain(worst[0], describeNode(worst[1], worst[2], worst[3]))}`,
    );
  }
}
