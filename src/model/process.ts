import type { Domain } from "./domain.js";

/**
 * The moments in a step at which a process may act.
 * - `forcing`: the flow is still at the old time and `flow.step` is set; boundaries, weather and drag go here.
 * - `transport`: the water has moved, and `flow.discharge` is what moved it.
 */
export type Stage = "forcing" | "transport";

/** An array that one step hands to the next. Together these are the state whose digest ends a run. */
export interface StateField {
  name: string;
  at: "node" | "triangle";
  width: number;
  values: Float64Array;
}

/** A process that has joined a subdomain. */
export interface ActiveProcess extends Partial<Record<Stage, () => void>> {
  state?: StateField[];
}

/** A piece of physics or forcing. It allocates what it needs when it joins, and nothing afterwards. */
export type Process = (domain: Domain) => ActiveProcess;
