/** `samples` hold the values of so many functions. Returns what turns the sums of value * function into the factors that fit best. */
export function leastSquares(
  size: number,
  samples: Iterable<ArrayLike<number>>,
): (sums: ArrayLike<number>) => Float64Array {
  const factor = Array.from({ length: size }, () => new Float64Array(size));
  for (const basis of samples) {
    for (let row = 0; row < size; row++)
      for (let column = 0; column <= row; column++) factor[row][column] += basis[row] * basis[column];
  }
  // Cholesky's method.
  factor.forEach((own, row) => {
    for (let column = 0; column <= row; column++) {
      for (let earlier = 0; earlier < column; earlier++) own[column] -= own[earlier] * factor[column][earlier];
      own[column] = column < row ? own[column] / factor[column][column] : Math.sqrt(own[column]);
    }
  });
  return (sums) => {
    const result = Float64Array.from(sums);
    for (let row = 0; row < size; result[row] /= factor[row][row], row++)
      for (let column = 0; column < row; column++) result[row] -= factor[row][column] * result[column];
    for (let row = size - 1; row >= 0; result[row] /= factor[row][row], row--)
      for (let later = row + 1; later < size; later++) result[row] -= factor[later][row] * result[later];
    return result;
  };
}
