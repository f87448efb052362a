import type { Communicator } from "../communicator.js";
import type { Kernels, Search } from "../kernel-bindings.generated.js";
import type { KernelMemory } from "../kernel-memory.js";
import type { KernelRecord } from "../kernel-types.js";
import { Totals } from "../totals.js";
import type { Multigrid } from "./multigrid.js";

const MOST_ITERATIONS = 500;
/** The scaled residual overstates the error by the square of the Courant number, so it is held less tightly. */
const RESIDUAL_SLACK = 50;

export interface Accuracy {
  /** Turns a row's residual into the units of the solution. */
  residualScale: Float64Array;
  /** What the solution will be added to. */
  offset: Float64Array;
  /**
   * A solve ends when an iteration changes the solution by less than `relative` times the largest |offset + solution|,
   * which means the same on any mesh, or when no scaled residual exceeds `absolute`.
   */
  relative: number;
  absolute: number;
}

/** Multigrid-preconditioned conjugate gradients over all subdomains. */
export class ConjugateGradients {
  readonly solution: Float64Array;
  /** Counts since the start. */
  iterations: number = 0;
  solves: number = 0;
  readonly #kernels: Kernels;
  readonly #multigrid: Multigrid;
  readonly #accuracy: Accuracy;
  readonly #search: KernelRecord<Search>;
  readonly #products: Totals;
  readonly #sizes: Totals;

  constructor(memory: KernelMemory, communicator: Communicator, multigrid: Multigrid, accuracy: Accuracy) {
    const count = multigrid.finest.links.rowCount;
    this.solution = memory.doubles(count);
    this.#kernels = memory.kernels;
    this.#multigrid = multigrid;
    this.#accuracy = accuracy;
    this.#products = new Totals(memory, communicator, { sums: 2 });
    this.#sizes = new Totals(memory, communicator, { maxima: 3 });
    this.#search = memory.record("Search", {
      count,
      solution: this.solution,
      residual: multigrid.finest.source,
      preconditioned: multigrid.finest.answer,
      preconditionedImage: multigrid.finest.product,
      direction: memory.doubles(count),
      directionImage: memory.doubles(count),
      residualScale: accuracy.residualScale,
      offset: accuracy.offset,
    });
  }

  /** Solves for the finest level's `source`, which ends as the residual. Returns whether it converged. */
  solve(): boolean {
    const search = this.#search;
    const products = this.#products;
    this.solves++;
    this.#kernels.startSearch(search.address);
    let lastAlignment = Infinity;
    let distance = 1;
    for (let iteration = 0; !this.#hasConverged(iteration > 0 ? distance : Infinity); iteration++) {
      this.#multigrid.cycle();
      this.#multigrid.multiplyAnswer();
      products.offerDot(0, search.preconditioned, search.residual, search.count);
      products.offerDot(1, search.preconditioned, search.preconditionedImage, search.count);
      products.reduce();
      const alignment = products.sum(0);
      const memory = alignment / lastAlignment;
      distance = alignment / (products.sum(1) - (memory * alignment) / distance);
      if (!Number.isFinite(distance) || iteration === MOST_ITERATIONS) return false;
      this.#kernels.advanceSearch(search.address, memory, distance);
      lastAlignment = alignment;
      this.iterations++;
    }
    return true;
  }

  #hasConverged(distance: number): boolean {
    const search = this.#search;
    const sizes = this.#sizes;
    this.#kernels.measureSearch(search.address);
    sizes.offerMaximum(0, search.largestValue);
    sizes.offerMaximum(1, search.largestResidual);
    sizes.offerMaximum(2, search.largestDirection);
    sizes.reduce();
    const { relative, absolute } = this.#accuracy;
    const allowed = relative * sizes.maximum(0);
    const residual = sizes.maximum(1);
    return residual <= absolute || (distance * sizes.maximum(2) <= allowed && residual <= RESIDUAL_SLACK * allowed);
  }
}
