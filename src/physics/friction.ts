import { addressOf } from "../model/kernel-memory.js";
import type { Process } from "../model/process.js";

/** Each law, and what its coefficient is. */
export const FRICTION_LAWS = {
  drag: "Quadratic drag coefficient [1]",
  manning: "Manning's n [s m-1/3]",
  strickler: "Strickler's k, which is 1 / n [m1/3 s-1]",
  chezy: "Chezy's C [m1/2 s-1]",
  roughness: "Roughness length z0 of the logarithmic profile [m]",
  linear: "Rate at which the velocity decays [s-1]",
} as const;

export type FrictionLaw = keyof typeof FRICTION_LAWS;

/** Bed friction, with the law's coefficient at each node. */
export function friction(law: FrictionLaw, nodeCoefficient: Float64Array): Process {
  return (domain) => {
    const { memory, kernels, grid, flow } = domain;
    const coefficient = domain.onTriangles(nodeCoefficient);
    switch (law) {
      case "linear":
        flow.linearFriction.set(coefficient);
        return {};
      case "drag":
        flow.drag.set(coefficient);
        return {};
      case "chezy":
        flow.drag.set(coefficient.map((chezy) => flow.gravity / chezy ** 2));
        return {};
      case "manning":
      case "strickler": {
        const manning = memory.adopt(law === "manning" ? coefficient : coefficient.map((strickler) => 1 / strickler));
        return { forcing: (): void => kernels.manningDrag(grid.address, flow.address, addressOf(manning)) };
      }
      case "roughness": {
        const length = memory.adopt(coefficient);
        return { forcing: (): void => kernels.logLawDrag(grid.address, flow.address, addressOf(length)) };
      }
    }
  };
}
