// The tridiagonal system of one column, two at a time:
// (excess + above + below) x[k] - above x[k - 1] - below x[k + 1] = value.
import { Vectors } from "../arrays";
import { Vector, zero } from "../vectors";

@unmanaged
export class Row {
  excess: Vector;
  above: Vector;
  below: Vector;
  /** The right-hand side, and afterwards the solution. */
  value: Vector;
  /** A second right-hand side. */
  response: Vector;

  reset(excess: Vector, value: Vector): void {
    this.excess = excess;
    this.value = value;
    this.above = zero();
    this.below = zero();
  }
}

export function rowAt(rows: Vectors, layer: i32): Row {
  return changetype<Row>(changetype<usize>(rows) + usize(layer) * offsetof<Row>());
}

/** Joins a row to the one above it. */
export function couple(rows: Vectors, layer: i32, conductance: Vector): void {
  rowAt(rows, layer).above = conductance;
  rowAt(rows, layer - 1).below = conductance;
}

/** Thomas's algorithm. Carrying the excess instead of the pivot needs no subtraction, so any stiffness is harmless. */
export function solveRows(rows: Vectors, count: i32, withResponse: bool): void {
  let keptShare = zero();
  let value = zero();
  let response = zero();
  for (let layer = 0; layer < count; layer++) {
    const row = rowAt(rows, layer);
    const above = row.above;
    const excess = row.excess + above * keptShare;
    const inversePivot = 1 / (excess + row.below);
    keptShare = excess * inversePivot;
    row.below = row.below * inversePivot;
    value = (row.value + above * value) * inversePivot;
    row.value = value;
    if (!withResponse) continue;
    response = (row.response + above * response) * inversePivot;
    row.response = response;
  }
  for (let layer = count - 2; layer >= 0; layer--) {
    const row = rowAt(rows, layer);
    value = row.value + row.below * value;
    row.value = value;
    if (!withResponse) continue;
    response = row.response + row.below * response;
    row.response = response;
  }
}
