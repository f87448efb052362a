// Carries a velocity as it is in the middle of the step, where the discharges are. Carried as it is at the end, a wave would
// drive a current against itself. The last step's transport stands in for this one's while the forces act.
import type { Domain } from "../domain.js";
import type { Centring as Work } from "../kernel-bindings.generated.js";
import type { KernelRecord } from "../kernel-types.js";

export class Centring {
  readonly work: KernelRecord<Work>;
  readonly #domain: Domain;

  constructor(domain: Domain, values: Float64Array) {
    const [kept, rate] = [0, 1].map(() => domain.memory.doubles(values.length));
    this.#domain = domain;
    this.work = domain.memory.record("Centring", { count: values.length / 2, values, kept, rate });
  }

  /** Before the forces, to which the caller adds the work's `rate`. */
  start(): void {
    this.work.kept.set(this.work.values);
  }

  /** After them. */
  centre(): void {
    this.#domain.kernels.centreValues(this.#domain.flow.address, this.work.address);
  }

  /** After the transport. */
  finish(): void {
    this.#domain.kernels.finishCentred(this.#domain.flow.address, this.work.address);
  }
}
