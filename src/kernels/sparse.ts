// Sparse matrices, and the pieces of a multigrid cycle for (storage + graph Laplacian).
import { Indices, inPairs, Scalars } from "./arrays";
import { vector, Vector, zero } from "./vectors";

/** Damped Jacobi divides by storage + SMOOTHER_DAMPING * (positive weights); above 1 it converges on any mesh. */
const SMOOTHER_DAMPING: f64 = 1.2;

/**
 * The rows that one subdomain owns, in slices of four that are worked on together: the slice's first entries, then its
 * second ones, and so on, padded with zeros. A row's entries keep the order that they have in the global matrix.
 * A result's last slice may spill into its halo, which is fetched afresh before use.
 */
@unmanaged
export class SparseRows {
  rowCount: i32;
  sliceCount: i32;
  /** The slices, starting with the `innerCount` that read no halo. */
  order: Indices;
  innerCount: i32;
  /** Where each slice starts, in pairs of entries. */
  first: Indices;
  column: Indices;
  value: Scalars;
}

function gatherPair(values: Scalars, column: Indices, pair: i32): Vector {
  return vector(values[column[2 * pair]], values[column[2 * pair + 1]]);
}

/** result = rows * values, for the slices that stand in their order from `from` up to `to`. */
export function multiply(rows: SparseRows, values: Scalars, result: Scalars, from: i32, to: i32): void {
  const column = rows.column;
  const value = inPairs(rows.value);
  for (let position = from; position < to; position++) {
    const slice = rows.order[position];
    let upper = zero();
    let lower = zero();
    for (let pair = rows.first[slice], end = rows.first[slice + 1]; pair < end; pair += 2) {
      upper = upper + value[pair] * gatherPair(values, column, pair);
      lower = lower + value[pair + 1] * gatherPair(values, column, pair + 1);
    }
    inPairs(result)[2 * slice] = upper;
    inPairs(result)[2 * slice + 1] = lower;
  }
}

/** One level of the multigrid. The matrix is diagonal - links. */
@unmanaged
export class Level {
  links: SparseRows;
  /** The same pattern, with the edge of each link as its column and 1 as its value. */
  linkEdges: SparseRows;
  weight: Scalars;
  storage: Scalars;
  diagonal: Scalars;
  smoother: Scalars;
  /** A cycle turns `source` into `answer`, by way of `product`, where each multiplication lands. */
  source: Scalars;
  answer: Scalars;
  product: Scalars;
}

function positiveLanes(value: Vector): Vector {
  return f64x2.pmax(value, zero());
}

export function assembleLevel(level: Level): void {
  const edges = level.linkEdges;
  for (let rowPair = 0; rowPair < 2 * edges.sliceCount; rowPair++) {
    let weights = zero();
    let positiveWeights = zero();
    for (
      let pair = edges.first[rowPair >> 1] + (rowPair & 1), end = edges.first[(rowPair >> 1) + 1];
      pair < end;
      pair += 2
    ) {
      const weight = inPairs(edges.value)[pair] * gatherPair(level.weight, edges.column, pair);
      inPairs(level.links.value)[pair] = weight;
      weights = weights + weight;
      positiveWeights = positiveWeights + positiveLanes(weight);
    }
    const storage = inPairs(level.storage)[rowPair];
    inPairs(level.diagonal)[rowPair] = storage + weights;
    inPairs(level.smoother)[rowPair] = 1.0 / (positiveLanes(storage) + SMOOTHER_DAMPING * positiveWeights + 1e-100);
  }
}

function pairCount(level: Level): i32 {
  return (level.links.rowCount + 1) >> 1;
}

export function smoothFromZero(level: Level): void {
  const answer = inPairs(level.answer);
  const smoother = inPairs(level.smoother);
  const source = inPairs(level.source);
  for (let pair = 0, count = pairCount(level); pair < count; pair++) answer[pair] = smoother[pair] * source[pair];
}

/** The matrix times the answer, once `product` holds links * answer. */
function image(level: Level, pair: i32): Vector {
  return inPairs(level.diagonal)[pair] * inPairs(level.answer)[pair] - inPairs(level.product)[pair];
}

export function findImage(level: Level): void {
  for (let pair = 0, count = pairCount(level); pair < count; pair++) inPairs(level.product)[pair] = image(level, pair);
}

export function findResidual(level: Level): void {
  for (let pair = 0, count = pairCount(level); pair < count; pair++)
    inPairs(level.product)[pair] = inPairs(level.source)[pair] - image(level, pair);
}

export function smooth(level: Level): void {
  const answer = inPairs(level.answer);
  for (let pair = 0, count = pairCount(level); pair < count; pair++) {
    answer[pair] = answer[pair] + inPairs(level.smoother)[pair] * (inPairs(level.source)[pair] - image(level, pair));
  }
}

export function addProduct(level: Level): void {
  const answer = inPairs(level.answer);
  const product = inPairs(level.product);
  for (let pair = 0, count = pairCount(level); pair < count; pair++) answer[pair] = answer[pair] + product[pair];
}
