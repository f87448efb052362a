// Typed views of arrays that the host allocates. A view is only an address: it has no length and no bounds check.
// The alias of a record's member says where its values live, which lets the host allocate it.
import { vector, Vector, xOf } from "./vectors";

@unmanaged
export class Scalars {
  [key: number]: f64;
  @operator("[]") read(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (usize(index) << 3));
  }
  @operator("[]=") write(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (usize(index) << 3), value);
  }
}

@unmanaged
export class Indices {
  [key: number]: i32;
  @operator("[]") read(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (usize(index) << 2));
  }
  @operator("[]=") write(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (usize(index) << 2), value);
  }
}

@unmanaged
export class Vectors {
  [key: number]: Vector;
  @operator("[]") read(index: i32): Vector {
    return load<Vector>(changetype<usize>(this) + (usize(index) << 4));
  }
  @operator("[]=") write(index: i32, value: Vector): void {
    store<Vector>(changetype<usize>(this) + (usize(index) << 4), value);
  }
}

/** The same numbers taken two at a time. The host pads every array so that its last pair exists. */
export function inPairs(values: Scalars): Vectors {
  return changetype<Vectors>(values);
}

/** A pair's values, less the second if that lies past the first `count` numbers. */
export function withinCount(values: Vector, pair: i32, count: i32): Vector {
  return 2 * pair + 1 < count ? values : vector(xOf(values), 0);
}

export type NodeScalars = Scalars;
export type NodeIndices = Indices;
export type NodeVectors = Vectors;
/** Three vectors for each node: a velocity, then its derivatives along x and along y. */
export type NodeMotions = Vectors;
export type TriangleScalars = Scalars;
export type TriangleIndices = Indices;
export type TriangleVectors = Vectors;
export type CornerScalars = Scalars;
export type CornerIndices = Indices;
export type CornerVectors = Vectors;
export type EdgeScalars = Scalars;
export type EdgeIndices = Indices;
export type EdgeVectors = Vectors;
export type LinkVectors = Vectors;
export type RingScalars = Scalars;

// With layers, a node is a column of cells, a triangle a stack of prisms and an edge a stack of faces.
// Item * layer count + layer numbers them all, from the surface down.
export type CellScalars = Scalars;
export type CellIndices = Indices;
export type CellVectors = Vectors;
export type CellVectorPairs = Vectors;
/** A `Profile` for each cell. */
export type CellProfiles = Vectors;
export type PrismScalars = Scalars;
export type PrismVectors = Vectors;
export type FaceScalars = Scalars;
