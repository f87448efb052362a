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
  return (domain) => ({
    forcing(): void {
      const { surfaceStress, step } = domain.flow;
      const time = domain.time + step / 2;
      const scale = ramp(time) / waterDensity;
      const east = x(time);
      const north = y(time);
      for (let node = 0; node < east.length; node++) {
        surfaceStress[2 * node] = scale * east[node];
        surfaceStress[2 * node + 1] = scale * north[node];
      }
    },
  });
}
