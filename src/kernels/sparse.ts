// Rows of sparse matrices, and the pieces of a multigrid cycle for (storage + graph Laplacian).
import { Indices, inPairs, Scalars } from "./arrays";
import { positive } from "./vectors";

/** Damped Jacobi divides by storage + SMOOTHER_DAMPING * (positive weights); above 1 it converges on any mesh. */
const SMOOTHER_DAMPING: f64 = 1.2;

/** The rows that one subdomain owns. Entries keep the order that they have in the global matrix. */
@unmanaged
export class SparseRows {
  rowCount!: i32;
  first!: Indices;
  column!: Indices;
  value!: Scalars;
}

function rowProduct(rows: SparseRows, row: i32, values: Scalars): f64 {
  const column = rows.column;
  const value = rows.value;
  let sum: f64 = 0;
  for (let entry = rows.first[row], end = rows.first[row + 1]; entry < end; entry++) {
    sum += value[entry] * values[column[entry]];
  }
  return sum;
}

export function multiply(rows: SparseRows, values: Scalars, result: Scalars): void {
  for (let row = 0; row < rows.rowCount; row++) result[row] = rowProduct(rows, row, values);
}

export function multiplyAndAdd(rows: SparseRows, values: Scalars, result: Scalars): void {
  for (let row = 0; row < rows.rowCount; row++) result[row] += rowProduct(rows, row, values);
}

/** One level of the multigrid. The matrix is diagonal - links. */
@unmanaged
export class Level {
  links!: SparseRows;
  /** Where each link finds its weight. */
  linkEdge!: Indices;
  weight!: Scalars;
  storage!: Scalars;
  diagonal!: Scalars;
  smoother!: Scalars;
  /** A cycle turns `source` into `answer`, by way of `guess` and `residual`. */
  source!: Scalars;
  guess!: Scalars;
  residual!: Scalars;
  answer!: Scalars;
}

export function assembleLevel(level: Level): void {
  const links = level.links;
  for (let row = 0; row < links.rowCount; row++) {
    let weights: f64 = 0;
    let positiveWeights: f64 = 0;
    for (let link = links.first[row], end = links.first[row + 1]; link < end; link++) {
      const weight = level.weight[level.linkEdge[link]];
      links.value[link] = weight;
      weights += weight;
      positiveWeights += positive(weight);
    }
    level.diagonal[row] = level.storage[row] + weights;
    level.smoother[row] = 1 / (positive(level.storage[row]) + SMOOTHER_DAMPING * positiveWeights + 1e-300);
  }
}

function matrixRow(level: Level, row: i32, values: Scalars): f64 {
  return level.diagonal[row] * values[row] - rowProduct(level.links, row, values);
}

export function applyLevel(level: Level, values: Scalars, result: Scalars): void {
  for (let row = 0; row < level.links.rowCount; row++) result[row] = matrixRow(level, row, values);
}

export function smoothFromZero(level: Level): void {
  const guess = inPairs(level.guess);
  const smoother = inPairs(level.smoother);
  const source = inPairs(level.source);
  for (let pair = 0; 2 * pair < level.links.rowCount; pair++) guess[pair] = smoother[pair] * source[pair];
}

export function findResidual(level: Level): void {
  for (let row = 0; row < level.links.rowCount; row++) {
    level.residual[row] = level.source[row] - matrixRow(level, row, level.guess);
  }
}

export function smoothAgain(level: Level): void {
  for (let row = 0; row < level.links.rowCount; row++) {
    level.answer[row] =
      level.guess[row] + level.smoother[row] * (level.source[row] - matrixRow(level, row, level.guess));
  }
}
