import type { GivenField } from "../forcing/field.js";
import type { Ramp } from "../forcing/ramp.js";
import type { Domain } from "../model/domain.js";
import { atNodes, inCells } from "../model/field-values.js";
import type { Process } from "../model/process.js";

export interface WaterSourceOptions {
  /** The local nodes that share it, by their area. */
  nodes: Int32Array;
  /** Of the whole source; negative for an outlet [m3 s-1]. */
  discharge: GivenField;
  /** The lowest and the highest level of the opening; the whole depth if left out [m]. */
  span?: [number, number];
  /** What the water brings, by the scalar's name. One that is left out is the same as in the water that it joins. */
  values: Record<string, GivenField>;
}

/** Shares a column's flow among its layers by how much of the opening each holds; the nearest gets all if none does. */
function shareOpening(domain: Domain, node: number, [low, high]: [number, number], shares: Float64Array): void {
  const { flow, layers } = domain;
  let total = 0;
  let nearest = 0;
  shares.fill(0);
  for (let layer = 0; layer < layers.nodeLayers[node]; layer++) {
    const centre = domain.heightOf(node, layer);
    const half = (layers.share[node * layers.count + layer] * flow.depth[node]) / 2;
    total += shares[layer] = Math.max(0, Math.min(high, centre + half) - Math.max(low, centre - half));
    if (centre + half >= low) nearest = layer;
  }
  if (total === 0) total = shares[nearest] = 1;
  for (let layer = 0; layer < shares.length; layer++) shares[layer] /= total;
}

/** An inlet or an outlet inside the mesh. */
export function waterSource(options: WaterSourceOptions, ramp: Ramp): Process {
  return (domain) => {
    const { grid, flow, layers } = domain;
    const { nodes, span = [-Infinity, Infinity] } = options;
    const members = new Set(nodes);
    const area = domain.sum((node) => (members.has(node) ? grid.nodeArea[node] : 0));
    const dischargesAt = atNodes(domain, options.discharge, nodes);
    const entries = Object.entries(options.values).map(([name, field]) => ({
      scalar: domain.scalars.named(name),
      valuesAt: inCells(domain, field, nodes),
    }));
    const shares = new Float64Array(layers.count);
    return {
      forcing(): void {
        const time = domain.time + flow.step / 2;
        const discharges = dischargesAt(time);
        const values = entries.map(({ valuesAt }) => valuesAt(time));
        nodes.forEach((node, position) => {
          if (node >= grid.ownNodeCount) return;
          shareOpening(domain, node, span, shares);
          const discharge = (ramp(time) * discharges[position] * grid.nodeArea[node]) / area;
          for (let layer = 0; layer < layers.nodeLayers[node]; layer++) {
            const added = domain.addWater(node, layer, shares[layer] * discharge);
            if (added <= 0) continue;
            entries.forEach(({ scalar }, entry) =>
              scalar.flush(node * layers.count + layer, added, values[entry][position * layers.count + layer]),
            );
          }
        });
      },
    };
  };
}
