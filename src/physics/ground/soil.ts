// The moisture of flats, as in EFDC: a store that fills while water stands on it, and evaporates while it lies dry.
import type { GivenField } from "../../forcing/field.js";
import { atNodes } from "../../model/field-values.js";
import type { Process } from "../../model/process.js";

/** At each node: [m], and [m s-1] for the rates. */
export interface SoilOptions {
  capacity: Float64Array;
  initial: Float64Array;
  infiltration: Float64Array;
  evaporation: GivenField;
}

export function soil({ capacity, initial, infiltration, evaporation }: SoilOptions): Process {
  return (domain) => {
    const { grid, flow, layers } = domain;
    const moisture = initial.slice();
    const evaporationAt = atNodes(domain, evaporation);
    return {
      state: [{ name: "soilMoisture", at: "node", width: 1, values: moisture }],
      gauges: { soil_moisture: () => (node) => moisture[node] },
      forcing(): void {
        const rates = evaporationAt(domain.time + flow.step / 2);
        for (let node = 0; node < grid.ownNodeCount; node++) {
          const perDepth = grid.nodeArea[node] / flow.step;
          const wanted = Math.min(capacity[node] - moisture[node], infiltration[node] * flow.step);
          if (flow.depth[node] <= flow.dryDepth) moisture[node] = Math.max(0, moisture[node] - rates[node] * flow.step);
          else if (wanted > 0)
            moisture[node] -= domain.addWater(node, layers.nodeLayers[node] - 1, -wanted * perDepth) / perDepth;
        }
        domain.exchange(moisture);
      },
    };
  };
}
