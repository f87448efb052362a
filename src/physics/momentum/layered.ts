// Advection and horizontal viscosity of momentum in layers: the cells' velocities are carried like two scalars, and their
// gain goes back to the prisms. Half of it is held over to the next step, which centres it on the forces (Strang).
import { addressOf } from "../../model/kernel-memory.js";
import type { Process } from "../../model/process.js";
import { boundaryTangents, wallStiffness } from "../../model/stencils.js";
import { HorizontalDiffusion } from "../../model/transport/diffusion.js";
import type { MomentumOptions } from "./options.js";
import { Ripples } from "./ripples.js";

/**
 * A cell on a wall has the velocity of its triangles, but its neighbours take it to stand on the wall itself.
 * So it is held this many times more firmly than its distance from the wall would hold it.
 */
const WALL_GRIP = 10;

export function layeredMomentum({ advection, viscosity, biharmonic, isNoSlip }: MomentumOptions): Process {
  return (domain) => {
    const { memory, kernels, grid, flow, layers, transport } = domain;
    const carried = memory.record("Pair", { settling: new Float64Array(2) });
    const diffusion = viscosity && new HorizontalDiffusion(domain, viscosity, false);
    const ripples = new Ripples(domain, biharmonic);
    const sides = memory.record("Sides", {
      ...(advection && { boundaryTangent: boundaryTangents(grid, flow) }),
      ...(isNoSlip && diffusion && { wallStiffness: wallStiffness(grid, flow).map((value) => WALL_GRIP * value) }),
    });
    const cellViscosity = addressOf(diffusion?.work.diffusivity ?? carried.values);
    if (diffusion) ripples.setViscosity(diffusion.work.largest);
    return {
      transport(): void {
        carried.values.set(layers.nodeVelocity);
        if (advection) transport.carry(carried, "unlimited");
        if (diffusion) {
          diffusion.prepare();
          diffusion.apply(carried.values);
          if (viscosity.smagorinsky > 0) ripples.setViscosity(diffusion.work.largest);
        }
        kernels.findGain(
          grid.address,
          flow.address,
          layers.address,
          sides.address,
          cellViscosity,
          addressOf(carried.values),
        );
        ripples.returnGain(carried.values, advection, 0.5);
        if (!advection) return;
        kernels.averageVelocity(grid.address, flow.address, addressOf(flow.nodeVelocity));
        domain.exchange(flow.nodeVelocity, 2);
      },
    };
  };
}
