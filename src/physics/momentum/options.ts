import type { EddyCoefficient } from "../../model/transport/diffusion.js";

export interface MomentumOptions {
  advection: boolean;
  viscosity?: EddyCoefficient;
  /** At each node [m4 s-1]. */
  biharmonic?: Float64Array;
  isNoSlip: boolean;
}
