// UGRID, with cells of any number of corners, and the nets that D-Flow FM wrote before it.
import { findVariable, numberOf, readValues, textOf } from "../../input/cf.js";
import { type Dataset, shapeOf, type Variable, variableNamed } from "../../input/dataset.js";
import { InputError } from "../../input/errors.js";
import { isNetcdfMagic, openDataset } from "../../input/netcdf.js";
import { MeshBuilder } from "../builder.js";
import { crsIn } from "../coordinates.js";
import { traceCells } from "../trace-cells.js";
import type { MeshFormat } from "./format.js";

const NAME = "UGRID / D-Flow FM net";
const BED_NAMES = /^(bed|z|(\w+_)?(node_z|netnode_z|flowelem_bl|face_z)|elevation|bed_?level|bottom|altitude)$/i;
const DEPTH_NAMES = /^(depth|h|bathymetry|sea_floor_depth\w*)$/i;
/** On the nodes of a boundary, in files that Halocline has written. */
export const BOUNDARY_ROLE = "halocline_boundary";

interface Topology {
  x: Variable;
  y: Variable;
  cells?: Variable;
  edges?: Variable;
  /** The dimension of the cells, if the table of their nodes may be turned. */
  cellDimension?: string;
  firstNode: number;
}

function findTopology(dataset: Dataset, file: string): Topology {
  const named = (name: string): Variable | undefined => variableNamed(dataset, name);
  const mesh = dataset.variables.find(
    (variable) => textOf(variable, "cf_role") === "mesh_topology" && numberOf(variable, "topology_dimension") !== 1,
  );
  const [x, y] = (mesh ? textOf(mesh, "node_coordinates").split(/\s+/) : ["NetNode_x", "NetNode_y"]).map(named);
  const [cells, edges] = (
    mesh ? [textOf(mesh, "face_node_connectivity"), textOf(mesh, "edge_node_connectivity")] : ["NetElemNode", "NetLink"]
  ).map(named);
  if (!x || !y || !(cells ?? edges) || x.dimensions.length !== 1 || x.dimensions[0] !== y.dimensions[0])
    throw new InputError(
      "this NetCDF file holds no 2D mesh: it needs a variable whose cf_role is mesh_topology, or NetNode_x and NetLink",
      { file },
    );
  return { x, y, cells, edges, cellDimension: mesh && textOf(mesh, "face_dimension"), firstNode: mesh ? 0 : 1 };
}

/** Each row's nodes, counted from 0. */
function readRows(dataset: Dataset, table: Variable, { firstNode, cellDimension }: Topology): number[][] {
  const values = readValues(table);
  const isTurned = table.dimensions[1] === cellDimension;
  const [count = 0, width = 0] = isTurned ? shapeOf(dataset, table).reverse() : shapeOf(dataset, table);
  const first = numberOf(table, "start_index") ?? firstNode;
  return Array.from({ length: width && count }, (_, row) =>
    Array.from(
      { length: width },
      (_, corner) => values[isTurned ? corner * count + row : row * width + corner] - first,
    ).filter((node) => node >= 0),
  );
}

/** From a variable on that dimension alone that has any value. */
function findBed(
  dataset: Dataset,
  dimension: string | undefined,
): { values: Float64Array; isDepth: boolean } | undefined {
  const candidates = dataset.variables.filter(
    ({ dimensions }) => dimensions.length === 1 && dimensions[0] === dimension,
  );
  const matching = (pattern: RegExp): Variable[] =>
    candidates.filter((variable) => pattern.test(variable.name) || pattern.test(textOf(variable, "standard_name")));
  for (const variable of [...matching(BED_NAMES), ...matching(DEPTH_NAMES)]) {
    const direction = textOf(variable, "positive").toLowerCase();
    const isDepth = direction === "down" || (direction !== "up" && !matching(BED_NAMES).includes(variable));
    const values = readValues(variable).map((value) => (value === -999 ? NaN : isDepth ? -value : value));
    if (values.some(Number.isFinite)) return { values, isDepth };
  }
  return undefined;
}

export const ugrid: MeshFormat = {
  name: NAME,
  recognises: (_head, bytes) => isNetcdfMagic(bytes.toString("latin1", 0, 4)),
  read(_content, file) {
    const dataset = openDataset(file);
    const topology = findTopology(dataset, file);
    const [x, y] = [topology.x, topology.y].map((variable) => readValues(variable));
    const { cells: table, edges } = topology;
    const cells = table
      ? readRows(dataset, table, topology)
      : traceCells(x, y, readRows(dataset, edges as Variable, topology));
    const nodeBed = findBed(dataset, topology.x.dimensions[0]);
    const cellBed = nodeBed ? undefined : findBed(dataset, topology.cellDimension || table?.dimensions[0]);
    const numbers = findVariable(dataset, ["node_number"])?.read() ?? x.map((_, node) => node + 1);
    const builder = new MeshBuilder(file);
    x.forEach((east, node) => builder.addNode(numbers[node], east, y[node], nodeBed?.values[node] ?? NaN));
    cells.forEach((nodes, cell) =>
      builder.addCell(
        cell + 1,
        nodes.map((node) => numbers[node] ?? node + 1),
        cellBed?.values[cell],
      ),
    );
    for (const variable of dataset.variables) {
      const [number, name] = [numberOf(variable, BOUNDARY_ROLE), textOf(variable, "boundary_name") || undefined];
      if (number !== undefined)
        builder.boundaries.push({
          number,
          name,
          isOpen: numberOf(variable, "is_open") !== 0,
          nodes: Int32Array.from(variable.read()).filter((node) => node >= 0 && node < x.length),
        });
    }
    return { ...builder.build(NAME, (nodeBed ?? cellBed)?.isDepth ? "depth" : "bed"), crs: crsIn(dataset, topology.x) };
  },
};
