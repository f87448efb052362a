import type { Process } from "../model/process.js";
import { type EddyCoefficient, HorizontalDiffusion } from "../model/transport/diffusion.js";
import type { Scheme } from "../model/transport/transport.js";

export interface ScalarTransportOptions {
  scheme: Scheme;
  diffusivity?: EddyCoefficient;
}

/** Advection, vertical mixing, settling and sources in one operator, then horizontal diffusion. */
export function scalarTransport({ scheme, diffusivity }: ScalarTransportOptions): Process {
  return (domain) => {
    const { transport, scalars } = domain;
    const diffusion = diffusivity && new HorizontalDiffusion(domain, diffusivity, true);
    return {
      transport(): void {
        diffusion?.prepare();
        for (const pair of scalars.movingPairs) {
          transport.carry(pair, scheme);
          diffusion?.apply(pair.values);
        }
      },
    };
  };
}
