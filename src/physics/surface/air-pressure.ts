import type { GivenField } from "../../forcing/field.js";
import type { Ramp } from "../../forcing/ramp.js";
import { atNodes } from "../../model/field-values.js";
import { addressOf } from "../../model/kernel-memory.js";
import type { Process } from "../../model/process.js";

/** The push of the air's pressure [Pa] on water of this density [kg m-3]. */
export function airPressure(pressure: GivenField, waterDensity: number, ramp: Ramp): Process {
  return (domain) => {
    const { memory, kernels, grid, flow } = domain;
    const pressuresAt = atNodes(domain, pressure);
    const load = memory.doubles(grid.nodeCount);
    return {
      forcing(): void {
        const time = domain.time + flow.theta * flow.step;
        const scale = ramp(time) / (waterDensity * flow.gravity);
        const pressures = pressuresAt(time);
        for (let node = 0; node < load.length; node++) load[node] = scale * pressures[node];
        kernels.addLoadForce(grid.address, flow.address, addressOf(load));
      },
    };
  };
}
