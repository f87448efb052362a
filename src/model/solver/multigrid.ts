// One subdomain's part of a multigrid W-cycle for the matrix (storage + graph Laplacian).
import { counting, positionsByKey } from "../../mesh/lists.js";
import { type Communicator, exchange, type HaloPlan } from "../communicator.js";
import type { Kernels, Level, SparseRows } from "../kernel-bindings.generated.js";
import { addressOf, type KernelMemory } from "../kernel-memory.js";
import type { KernelRecord } from "../kernel-types.js";
import type { LevelShare, OperatorShare } from "./hierarchy.js";

const SLICE_ROWS = 4;

interface Operator {
  rows: KernelRecord<SparseRows>;
  halo: HaloPlan;
}

interface Stage {
  level: KernelRecord<Level>;
  links: Operator;
  edgeHalo: HaloPlan;
  transfer?: { restriction: Operator; prolongation: Operator; galerkin: Operator };
}

/** Lays the rows out as the kernels' `SparseRows`. A pattern without values gets ones. */
function loadOperator(memory: KernelMemory, { first, column, value, halo }: OperatorShare): Operator {
  const rowCount = first.length - 1;
  const sliceCount = Math.ceil(rowCount / SLICE_ROWS);
  const firstPair = memory.indices(sliceCount + 1);
  for (let row = 0; row < rowCount; row++) {
    const slice = Math.floor(row / SLICE_ROWS);
    firstPair[slice + 1] = Math.max(
      firstPair[slice + 1],
      firstPair[slice] + ((first[row + 1] - first[row]) * SLICE_ROWS) / 2,
    );
  }
  const sliced = {
    column: memory.indices(2 * firstPair[sliceCount]),
    value: memory.doubles(2 * firstPair[sliceCount]),
  };
  for (let row = 0; row < rowCount; row++) {
    const slice = Math.floor(row / SLICE_ROWS);
    // Padding reads a column that the slice uses anyway.
    if (row % SLICE_ROWS === 0) sliced.column.fill(column[first[row]], 2 * firstPair[slice], 2 * firstPair[slice + 1]);
    for (
      let entry = first[row], position = 2 * firstPair[slice] + (row % SLICE_ROWS);
      entry < first[row + 1];
      entry++, position += SLICE_ROWS
    ) {
      sliced.column[position] = column[entry];
      sliced.value[position] = value ? value[entry] : 1;
    }
  }
  const haloStart = halo.receives.at(0)?.start ?? Infinity;
  const readsHalo = (slice: number): number => {
    for (let entry = 2 * firstPair[slice]; entry < 2 * firstPair[slice + 1]; entry++)
      if (sliced.column[entry] >= haloStart) return 1;
    return 0;
  };
  const {
    first: [, innerCount],
    items: order,
  } = positionsByKey(counting(sliceCount).map(readsHalo), 2);
  return {
    rows: memory.record("SparseRows", { rowCount, sliceCount, order, innerCount, first: firstPair, ...sliced }),
    halo,
  };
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
  const [storage, diagonal, smoother, source, answer, product] = Array.from({ length: 6 }, () => memory.doubles(room));
  const weight = memory.doubles(Math.max(linkEdges.columnCount, transfer?.galerkin.columnCount ?? 0));
  const neighbours = loadOperator(memory, links);
  const edges = loadOperator(memory, linkEdges);
  return {
    level: memory.record("Level", {
      links: neighbours.rows,
      linkEdges: edges.rows,
      weight,
      storage,
      diagonal,
      smoother,
      source,
      answer,
      product,
    }),
    links: neighbours,
    edgeHalo: edges.halo,
    transfer: transfer && {
      restriction: loadOperator(memory, transfer.restriction),
      prolongation: loadOperator(memory, transfer.prolongation),
      galerkin: loadOperator(memory, transfer.galerkin),
    },
  };
}

/** Coarse levels are cheap. Correcting twice there keeps the rate of convergence from falling with their number. */
export function correctionsAt(depth: number, levelCount: number): number {
  return depth === 0 || depth === levelCount - 2 ? 1 : 2;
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
      exchange(this.#communicator, edgeHalo, level.weight, 1);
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
    const { level, links, transfer } = this.#stages[depth];
    if (!transfer) {
      this.#kernels.solveFactored(level.address, addressOf(this.#factor));
      return;
    }
    const coarse = this.#stages[depth + 1].level;
    this.#kernels.smoothFromZero(level.address);
    for (let left = correctionsAt(depth, this.#stages.length); left > 0; left--) {
      this.#apply(links, level.answer, level.product);
      this.#kernels.findResidual(level.address);
      this.#apply(transfer.restriction, level.product, coarse.source);
      this.cycle(depth + 1);
      this.#apply(transfer.prolongation, coarse.answer, level.product);
      this.#kernels.addProduct(level.address);
      this.#apply(links, level.answer, level.product);
      this.#kernels.smooth(level.address);
    }
  }

  /** Sets the finest level's `product` to its matrix times its `answer`. */
  multiplyAnswer(): void {
    this.#apply(this.#stages[0].links, this.finest.answer, this.finest.product);
    this.#kernels.findImage(this.finest.address);
  }

  #apply({ rows, halo }: Operator, values: Float64Array, result: Float64Array): void {
    const { address, innerCount, sliceCount } = rows;
    this.#communicator.startExchange(halo, values, 1);
    this.#kernels.multiply(address, addressOf(values), addressOf(result), 0, innerCount);
    this.#communicator.finishExchange();
    if (innerCount < sliceCount)
      this.#kernels.multiply(address, addressOf(values), addressOf(result), innerCount, sliceCount);
  }
}
