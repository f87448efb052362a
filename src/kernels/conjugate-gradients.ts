import { Scalars } from "./arrays";
import { larger } from "./vectors";

/** The vectors of Chronopoulos and Gear's form of conjugate gradients, which needs both products at one moment. */
@unmanaged
export class Search {
  count!: i32;
  solution!: Scalars;
  residual!: Scalars;
  /** The preconditioner applied to the residual, and the matrix applied to that. */
  preconditioned!: Scalars;
  preconditionedImage!: Scalars;
  direction!: Scalars;
  directionImage!: Scalars;
  /** Turns a residual into the units of the solution. */
  residualScale!: Scalars;
  /** What the solution will be added to. */
  offset!: Scalars;
  /** Results: the largest sizes of the direction, of the scaled residual, and of offset + solution. */
  largestDirection!: f64;
  largestResidual!: f64;
  largestValue!: f64;
}

export function startSearch(search: Search): void {
  for (let row = 0; row < search.count; row++) {
    search.solution[row] = 0;
    search.direction[row] = 0;
    search.directionImage[row] = 0;
  }
}

/** Turns the direction by `memory` and goes `distance` along it. */
export function advanceSearch(search: Search, memory: f64, distance: f64): void {
  for (let row = 0; row < search.count; row++) {
    const direction = search.preconditioned[row] + memory * search.direction[row];
    const image = search.preconditionedImage[row] + memory * search.directionImage[row];
    search.direction[row] = direction;
    search.directionImage[row] = image;
    search.solution[row] += distance * direction;
    search.residual[row] -= distance * image;
  }
}

export function measureSearch(search: Search): void {
  let direction: f64 = 0;
  let residual: f64 = 0;
  let value: f64 = 0;
  for (let row = 0; row < search.count; row++) {
    direction = larger(direction, abs(search.direction[row]));
    residual = larger(residual, abs(search.residual[row] * search.residualScale[row]));
    value = larger(value, abs(search.offset[row] + search.solution[row]));
  }
  search.largestDirection = direction;
  search.largestResidual = residual;
  search.largestValue = value;
}
