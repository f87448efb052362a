// Finds where and when a NetCDF variable's values lie: on a grid, at scattered points, or on a mesh.
import { findVariable, isTime, readValues, textOf } from "../input/cf.js";
import { type Dataset, shapeOf, sizeOf, type Variable, variableNamed } from "../input/dataset.js";
import { InputError } from "../input/errors.js";
import { crsIn, isGeographic } from "../mesh/coordinates.js";
import type { Targets } from "./rasters.js";
import { gridStencil, type Stencil, triangleStencil } from "./stencil.js";

const AXES = {
  x: {
    name: /^(lon|longitude|nav_lon|xlong|x|node_x)(_\w+)?$/i,
    standardName: /^(longitude|projection_x_coordinate)$/,
    unit: /^degrees?_?e/i,
  },
  y: {
    name: /^(lat|latitude|nav_lat|xlat|y|node_y)(_\w+)?$/i,
    standardName: /^(latitude|projection_y_coordinate)$/,
    unit: /^degrees?_?n/i,
  },
};

/** Those that span a plane, as a user would name one. */
export function fieldNames(dataset: Dataset): string[] {
  return dataset.variables
    .filter(
      (variable) =>
        variable.dimensions.length > 1 && !/^(lon|lat|x|y|time|face)(itude|gitude|_.*)?$/i.test(variable.name),
    )
    .map(({ name }) => name);
}

export function timeOf(dataset: Dataset, variable: Variable): Variable | undefined {
  return dataset.variables.find((candidate) => isTime(candidate) && candidate.dimensions[0] === variable.dimensions[0]);
}

function coordinateOf(dataset: Dataset, variable: Variable, axis: keyof typeof AXES, file: string): Variable {
  const { name, standardName, unit } = AXES[axis];
  const candidates = dataset.variables.filter(
    (other) =>
      other !== variable &&
      other.dimensions.length > 0 &&
      other.dimensions.every((dimension) => variable.dimensions.includes(dimension)),
  );
  const found = [
    (other: Variable): boolean =>
      unit.test(textOf(other, "units")) ||
      standardName.test(textOf(other, "standard_name")) ||
      /^l/i.test(name.exec(other.name)?.[0] ?? ""),
    (other: Variable): boolean => name.test(other.name),
  ].flatMap((test) => candidates.filter(test));
  if (found.length === 0)
    throw new InputError(`${variable.name} has no ${axis === "x" ? "longitude or x" : "latitude or y"}`, { file });
  return found[0];
}

function trianglesOf(dataset: Dataset): Int32Array | undefined {
  const table = variableNamed(dataset, "face_nodes");
  const [corners, width] = [table?.read() ?? [], dataset.dimensions.get("face_corner") ?? 3];
  const triangles: number[] = [];
  for (let first = 0; first < corners.length; first += width) {
    for (let last = first + 2; last < first + width && corners[last] >= 0; last++)
      triangles.push(corners[first], corners[last - 1], corners[last]);
  }
  return table && Int32Array.from(triangles);
}

/** Its points count within one time. `width` is how many values each has. */
export function stencilFor(
  dataset: Dataset,
  variable: Variable,
  file: string,
  targets: Targets,
): { stencil: Stencil; width: number } {
  const [east, north] = (["x", "y"] as const).map((axis) => coordinateOf(dataset, variable, axis, file));
  const time = timeOf(dataset, variable)?.dimensions[0];
  const plane = [...east.dimensions, ...north.dimensions].filter((dimension) => dimension !== time);
  const extra = variable.dimensions.filter((dimension) => !plane.includes(dimension) && dimension !== time);
  const width = sizeOf(shapeOf(dataset, { dimensions: extra }));
  if (width > 1 && extra.join() !== "layer")
    throw new InputError(
      `${variable.name} also varies along ${extra.join(" and ")}. Cut the file down to one value there`,
      { file },
    );
  const [x, y] = [east, north].map((coordinate) =>
    readValues(coordinate, coordinate.dimensions[0] === time ? 0 : undefined),
  );
  if (x.length * y.length === 0 || !x.every(Number.isFinite) || !y.every(Number.isFinite))
    throw new InputError(`the coordinates of ${variable.name} have gaps`, { file });
  const points = targets(/^l/i.test(east.name) ? "lonlat" : crsIn(dataset, east), { x, y });
  const isSpherical = isGeographic(points.crs);
  const order = (coordinate: Variable): number => variable.dimensions.indexOf(coordinate.dimensions[0]);
  if (order(east) !== order(north))
    return { stencil: gridStencil({ x, y }, points, isSpherical, order(east) < order(north)), width };
  // Tide atlases spell out the axes of a regular grid at every point.
  const columns = dataset.dimensions.get(east.dimensions[east.dimensions.length - 1]) as number;
  for (const [fast, slow] of columns < x.length
    ? [
        [x, y],
        [y, x],
      ]
    : []) {
    if (
      !fast.every((value, point) => value === fast[point % columns] && slow[point] === slow[point - (point % columns)])
    )
      continue;
    const axes = [fast.slice(0, columns), slow.filter((_, point) => point % columns === 0)];
    return {
      stencil: gridStencil(
        fast === x ? { x: axes[0], y: axes[1] } : { x: axes[1], y: axes[0] },
        points,
        isSpherical,
        fast === y,
      ),
      width,
    };
  }
  return {
    stencil: triangleStencil(
      { x, y },
      points,
      isSpherical,
      findVariable(dataset, ["node_number"]) && trianglesOf(dataset),
    ),
    width,
  };
}

/** Of a variable without a time. It reads only the rows that are asked for. */
export function pointReader(dataset: Dataset, variable: Variable): (point: number) => number {
  const rowLength = variable.dimensions.length > 1 ? sizeOf(shapeOf(dataset, variable).slice(1)) : Infinity;
  const rows = new Map<number, Float64Array>();
  return (point) => {
    const row = Math.floor(point / rowLength);
    if (!rows.has(row)) rows.set(row, readValues(variable, rowLength < Infinity ? row : undefined));
    return (rows.get(row) as Float64Array)[point % rowLength];
  };
}
