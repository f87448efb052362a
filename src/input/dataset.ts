// Named arrays on named dimensions, as NetCDF and Zarr both hold them.

export type Numbers = Float64Array | Int32Array;
export type Attributes = Record<string, string | Numbers>;

export interface Variable {
  name: string;
  dimensions: string[];
  isInteger: boolean;
  attributes: Attributes;
  /** All its values, or those at one position along its first dimension. */
  read(position?: number): Numbers;
}

export interface Dataset {
  attributes: Attributes;
  /** Their lengths. */
  dimensions: Map<string, number>;
  /** The one that grows. It comes first in the variables that have it. */
  recordDimension?: string;
  variables: Variable[];
}

export function shapeOf({ dimensions }: Dataset, variable: Pick<Variable, "dimensions">): number[] {
  return variable.dimensions.map((name) => dimensions.get(name) as number);
}

export function sizeOf(shape: number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function hasRecords({ recordDimension }: Dataset, { dimensions }: Pick<Variable, "dimensions">): boolean {
  return dimensions.length > 0 && dimensions[0] === recordDimension;
}

export function recordCountOf({ dimensions, recordDimension = "" }: Dataset): number {
  return dimensions.get(recordDimension) ?? 0;
}

export function variableNamed({ variables }: Dataset, name: string): Variable | undefined {
  return variables.find((variable) => variable.name === name);
}
