import type { GivenField } from "../forcing/field.js";
import { atNodes } from "../model/field-values.js";
import type { Process } from "../model/process.js";

/** Holds the bed at a temperature [degrees Celsius], which diffuses through the lower half of the bottom cell. */
export function bedTemperature(given: GivenField): Process {
  return (domain) => {
    const { grid, flow, layers } = domain;
    const temperature = domain.scalars.named("temperature");
    const valuesAt = atNodes(domain, given);
    return {
      forcing(): void {
        const values = valuesAt(domain.time + flow.step);
        for (let node = 0; node < grid.ownNodeCount; node++) {
          if (flow.depth[node] <= flow.dryDepth) continue;
          const cell = node * layers.count + layers.nodeLayers[node] - 1;
          const distance = (layers.share[cell] * flow.depth[node]) / 2;
          temperature.flush(cell, (grid.nodeArea[node] * layers.mixing[2 * cell + 1]) / distance, values[node]);
        }
      },
    };
  };
}
