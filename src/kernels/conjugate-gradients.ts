import { inPairs, Scalars, withinCount } from "./arrays";
import { larger, xOf, yOf, zero } from "./vectors";

/** The vectors of Chronopoulos and Gear's form of conjugate gradients, which needs both products at one moment. */
@unmanaged
export class Search {
  count: i32;
  solution: Scalars;
  residual: Scalars;
  /** The preconditioner applied to the residual, and the matrix applied to that. */
  preconditioned: Scalars;
  preconditionedImage: Scalars;
  direction: Scalars;
  directionImage: Scalars;
  /** Turns a residual into the units of the solution. */
  residualScale: Scalars;
  /** What the solution will be added to. */
  offset: Scalars;
  /** Results: the largest sizes of the direction, of the scaled residual, and of offset + solution. */
  largestDirection: f64;
  largestResidual: f64;
  largestValue: f64;
}

export function startSearch(search: Search): void {
  for (let row = 0; row < search.count; row++) {
    search.solution[row] = 0;
    search.direction[row] = 0;
    search.directionImage[row] = 0;
  }
}

/** Turns the direction by `memory` and goes `distance` along it. A last, odd row's neighbour is never read as a result. */
export function advanceSearch(search: Search, memory: f64, distance: f64): void {
  const direction = inPairs(search.direction);
  const image = inPairs(search.directionImage);
  const solution = inPairs(search.solution);
  const residual = inPairs(search.residual);
  for (let pair = 0, count = (search.count + 1) >> 1; pair < count; pair++) {
    const turned = inPairs(search.preconditioned)[pair] + memory * direction[pair];
    const turnedImage = inPairs(search.preconditionedImage)[pair] + memory * image[pair];
    direction[pair] = turned;
    image[pair] = turnedImage;
    solution[pair] = solution[pair] + distance * turned;
    residual[pair] = residual[pair] - distance * turnedImage;
  }
}

export function measureSearch(search: Search): void {
  let direction = zero();
  let residual = zero();
  let value = zero();
  for (let pair = 0, count = search.count; 2 * pair < count; pair++) {
    direction = f64x2.pmax(direction, f64x2.abs(withinCount(inPairs(search.direction)[pair], pair, count)));
    residual = f64x2.pmax(
      residual,
      f64x2.abs(withinCount(inPairs(search.residual)[pair] * inPairs(search.residualScale)[pair], pair, count)),
    );
    value = f64x2.pmax(
      value,
      f64x2.abs(withinCount(inPairs(search.offset)[pair] + inPairs(search.solution)[pair], pair, count)),
    );
  }
  search.largestDirection = larger(xOf(direction), yOf(direction));
  search.largestResidual = larger(xOf(residual), yOf(residual));
  search.largestValue = larger(xOf(value), yOf(value));
}
