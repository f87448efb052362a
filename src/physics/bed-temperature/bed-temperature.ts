import type { GivenField } from "../../forcing/field.js";
import { atNodes } from "../../model/field-values.js";
import type { Process } from "../../model/process.js";
import { defineProcess } from "../definition.js";

/** Holds the bed at a temperature [degrees Celsius], which diffuses through the lower half of the bottom cell. */
function heldBed(given: GivenField): Process {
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

export const bedTemperature = defineProcess({
  keys: ({ field }) => field.describe("Holds the bed at this; may depend on `t` [degrees Celsius]"),
  plan(given, planner) {
    planner.requireScalar("temperature");
    return planner.layerCount > 1 ? planner.varying(given) : planner.fail("needs layers");
  },
  start: heldBed,
});
