// Advection of momentum along paths, as in MOD_FreeSurf2D. It costs the same at any step, but does not conserve momentum.
import type { Domain } from "../../model/domain.js";
import { addressOf } from "../../model/kernel-memory.js";
import { Tracer } from "../../model/paths/tracer.js";
import { linkSlopes } from "../../model/stencils.js";

/** Returns what puts the velocity at the foot of each cell's path in `result`, halo included. */
export function semiLagrangian(domain: Domain, result: Float64Array): () => void {
  const { memory, kernels, communicator, grid, flow, layers } = domain;
  const tracer = new Tracer(domain);
  const feet = memory.record("Feet", { rank: communicator.rank, result });
  const linkSlope = addressOf(memory.adopt(linkSlopes(grid)));
  const records = [grid.address, flow.address, layers.address, tracer.paths.address, feet.address] as const;
  return () => {
    let cell = 0;
    tracer.prepare(layers.nodeVelocity, -1);
    kernels.fitVelocity(grid.address, flow.address, layers.address, feet.address, linkSlope);
    domain.exchangeCells(feet.slopes, 4);
    tracer.run(
      () => (cell = kernels.traceFeet(...records, cell)) < grid.ownNodeCount * layers.count,
      (count) => kernels.resumeFeet(...records, count),
    );
    domain.exchangeCells(result, 2);
  };
}
