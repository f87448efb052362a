// One subdomain's part of a multigrid W-cycle for the matrix (storage + graph Laplacian).
import type { Communicator, HaloPlan } from "../communicator.js";
import type { Kernels, Level, SparseRows } from "../kernel-bindings.generated.js";
import { addressOf, type KernelMemory } from "../kernel-memory.js";
import type { KernelRecord } from "../kernel-types.js";
import type { LevelShare, OperatorShare } from "./hierarchy.js";

interface Operator {
  rows: KernelRecord<SparseRows>;
  halo: HaloPlan;
}

interface Stage {
  level: KernelRecord<Level>;
  linkHalo: HaloPlan;
  edgeHalo: HaloPlan;
  transfer?: { restriction: Operator; prolongation: Operator; galerkin: Operator };
}

function loadOperator(memory: KernelMemory, { first, column, value, halo }: OperatorShare): Operator {
  return { rows: memory.record("SparseRows", { rowCount: first.length - 1, first, column, value }), halo };
}

function loadStage(
  memory: KernelMemory,
  { links, linkEdges, transfer }: LevelShare,
  finer: LevelShare | undefined,
): Stage {
  // Each operator has its own halo, fetched just before use, so a vector needs room for the largest.
  const room = Math.max(
    links.columnCount,
    transfer?.restriction.columnCount ?? 0,
    finer?.transfer?.prolongation.columnCount ?? 0,
  );
  const [storage, diagonal, smoother, source, guess, residual, answer] = Array.from({ length: 7 }, () =>
    memory.doubles(room),
  );
  const level = memory.record("Level", {
    links: loadOperator(memory, { ...links, value: memory.doubles(links.column.length) }).rows,
    linkEdge: linkEdges.column,
    weight: memory.doubles(Math.max(linkEdges.columnCount, transfer?.galerkin.columnCount ?? 0)),
    ...{ storage, diagonal, smoother, source, guess, residual, answer },
  });
  return {
    level,
    linkHalo: links.halo,
    edgeHalo: linkEdges.halo,
    transfer: transfer && {
      restriction: loadOperator(memory, transfer.restriction),
      prolongation: loadOperator(memory, transfer.prolongation),
      galerkin: loadOperator(memory, transfer.galerkin),
    },
  };
}

export class Multigrid {
  /** Callers fill its `weight` and `storage` for the matrix, and its `source` for a cycle. */
  readonly finest: KernelRecord<Level>;
  readonly #kernels: Kernels;
  readonly #communicator: Communicator;
  readonly #stages: Stage[];
  readonly #factor: Float64Array;

  constructor(memory: KernelMemory, communicator: Communicator, shares: LevelShare[]) {
    this.#kernels = memory.kernels;
    this.#communicator = communicator;
    this.#stages = shares.map((share, depth) => loadStage(memory, share, shares[depth - 1]));
    this.finest = this.#stages[0].level;
    this.#factor = memory.doubles(this.#stages[shares.length - 1].level.links.rowCount ** 2);
  }

  /** Derives the coarse edge weights from those of the finest level. */
  coarsenWeights(): void {
    for (let depth = 0; depth < this.#stages.length; depth++) {
      const { level, edgeHalo, transfer } = this.#stages[depth];
      if (transfer) this.#apply(transfer.galerkin, level.weight, this.#stages[depth + 1].level.weight);
      this.#communicator.exchange(edgeHalo, level.weight, 1);
    }
  }

  /** Derives the coarse storage, and completes every level's matrix. */
  assemble(): void {
    for (let depth = 0; depth < this.#stages.length; depth++) {
      const { level, transfer } = this.#stages[depth];
      this.#kernels.assembleLevel(level.address);
      if (transfer) this.#apply(transfer.restriction, level.storage, this.#stages[depth + 1].level.storage);
      else this.#kernels.factorLevel(level.address, addressOf(this.#factor));
    }
  }

  /** Turns a level's `source` into its `answer`, approximately solving its system. */
  cycle(depth: number = 0): void {
    const { level, linkHalo, transfer } = this.#stages[depth];
    if (!transfer) {
      this.#kernels.solveFactored(level.address, addressOf(this.#factor));
      return;
    }
    const coarse = this.#stages[depth + 1].level;
    this.#kernels.smoothFromZero(level.address);
    // Coarse levels are cheap. Correcting twice there keeps the rate of convergence from falling with their number.
    const corrections = depth === 0 || depth === this.#stages.length - 2 ? 1 : 2;
    for (let correction = 0; correction < corrections; correction++) {
      if (correction > 0) level.guess.set(level.answer);
      this.#communicator.exchange(linkHalo, level.guess, 1);
      this.#kernels.findResidual(level.address);
      this.#apply(transfer.restriction, level.residual, coarse.source);
      this.cycle(depth + 1);
      this.#communicator.exchange(transfer.prolongation.halo, coarse.answer, 1);
      this.#kernels.multiplyAndAdd(
        transfer.prolongation.rows.address,
        addressOf(coarse.answer),
        addressOf(level.guess),
      );
      this.#communicator.exchange(linkHalo, level.guess, 1);
      this.#kernels.smoothAgain(level.address);
    }
  }

  /** The finest matrix times the last cycle's answer. */
  multiplyAnswer(result: Float64Array): void {
    this.#communicator.exchange(this.#stages[0].linkHalo, this.finest.answer, 1);
    this.#kernels.applyLevel(this.finest.address, addressOf(this.finest.answer), addressOf(result));
  }

  #apply({ rows, halo }: Operator, values: Float64Array, result: Float64Array): void {
    this.#communicator.exchange(halo, values, 1);
    this.#kernels.multiply(rows.address, addressOf(values), addressOf(result));
  }
}
