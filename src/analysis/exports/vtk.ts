// A run for ParaView: its surface, and wedges between the centres of its layers.
import { type Dataset, recordCountOf } from "../../input/dataset.js";
import { joinLists } from "../../mesh/lists.js";
import { type PointArray, VTK_CELLS, type VtkCells, type VtkRecord, writeVtkSeries } from "../../output/vtk.js";
import { type FieldMesh, type FieldRecord, meshIn, recordIn } from "../read-results.js";

function interleave(...components: (Float64Array | undefined)[]): Float64Array {
  const length = components[0]?.length ?? 0;
  return new Float64Array(3 * length).map((_, index) => components[index % 3]?.[Math.floor(index / 3)] ?? 0);
}

function pointArrays({ u, v, w, ...rest }: Record<string, Float64Array>): PointArray[] {
  return [
    { name: "velocity", width: 3, values: interleave(u, v, w) },
    ...Object.entries(rest).map(([name, values]) => ({ name, width: 1, values })),
  ];
}

function surfaceRecord({ x, y, bed }: FieldMesh, { time, level, depth, u, v, scalars }: FieldRecord): VtkRecord {
  return { time, points: interleave(x, y), arrays: pointArrays({ level, depth, bed, u, v, ...scalars }) };
}

/** The points are the layers' centres. Those below the bed fall onto the lowest one. */
function layerRecord({ x, y, layerCount }: FieldMesh, { time, layers }: FieldRecord): VtkRecord {
  for (const values of Object.values(layers))
    values.forEach(
      (value, cell) => Number.isNaN(value) && (values[cell] = cell % layerCount > 0 ? values[cell - 1] : 0),
    );
  const { z, ...rest } = layers;
  const [east, north] = [x, y].map((values) => z.map((_, cell) => values[Math.floor(cell / layerCount)]));
  return { time, points: interleave(east, north, z), arrays: pointArrays(rest) };
}

function surfaceCells({ cells }: FieldMesh): VtkCells {
  return {
    ...joinLists(cells),
    types: Uint8Array.from(
      cells,
      ({ length }) => [VTK_CELLS.triangle, VTK_CELLS.quad][length - 3] ?? VTK_CELLS.polygon,
    ),
  };
}

/** VTK wants a wedge's first triangle to turn away from its second. */
function wedges({ cells, layerCount, x, y }: FieldMesh): VtkCells {
  const count = cells.reduce((sum, { length }) => sum + (length - 2) * (layerCount - 1), 0);
  const items = new Int32Array(6 * count);
  let filled = 0;
  for (const nodes of cells) {
    for (let blade = 2; blade < nodes.length; blade++) {
      const [apex, left, right] = [nodes[0], nodes[blade - 1], nodes[blade]];
      const isAnticlockwise = (x[left] - x[apex]) * (y[right] - y[apex]) > (y[left] - y[apex]) * (x[right] - x[apex]);
      const corners = isAnticlockwise ? [apex, left, right] : [apex, right, left];
      for (let layer = 1; layer < layerCount; layer++) {
        for (const level of [layer - 1, layer]) for (const node of corners) items[filled++] = node * layerCount + level;
      }
    }
  }
  return {
    first: new Int32Array(count + 1).map((_, wedge) => 6 * wedge),
    items,
    types: new Uint8Array(count).fill(VTK_CELLS.wedge),
  };
}

export function writeVtk(fields: Dataset, folder: string): string[] {
  const mesh = meshIn(fields);
  function* records(convert: typeof surfaceRecord): Generator<VtkRecord> {
    for (let record = 0; record < recordCountOf(fields); record++) yield convert(mesh, recordIn(fields, record));
  }
  const surface = writeVtkSeries(folder, "fields", surfaceCells(mesh), records(surfaceRecord));
  return mesh.layerCount > 1
    ? [surface, writeVtkSeries(folder, "layers", wedges(mesh), records(layerRecord))]
    : [surface];
}
