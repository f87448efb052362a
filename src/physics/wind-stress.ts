import { addressOf } from "../model/kernel-memory.js";
import type { Process } from "../model/process.js";

/** The values at a subdomain's nodes, at a time in seconds from the start. */
export type NodeSeries = (time: number) => Float64Array;

export interface WindStressOptions {
  /** East and north [Pa]. */
  x: NodeSeries;
  y: NodeSeries;
  ramp: (time: number) => number;
  /** [kg m-3] */
  waterDensity: number;
}

/** A stress on the surface, taken at the middle of each step. */
export function windStress({ x, y, ramp, waterDensity }: WindStressOptions): Process {
  return (domain) => {
    const { memory, kernels, grid, flow } = domain;
    const stress = memory.doubles(2 * grid.nodeCount);
    return {
      forcing(): void {
        const time = domain.time + flow.step / 2;
        const scale = ramp(time) / waterDensity;
        const east = x(time);
        const north = y(time);
        for (let node = 0; node < east.length; node++) {
          stress[2 * node] = scale * east[node];
          stress[2 * node + 1] = scale * north[node];
        }
        kernels.setSurfaceStress(grid.address, flow.address, addressOf(stress));
      },
    };
  };
}
