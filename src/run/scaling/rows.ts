// What a scaling study finds.
import type { PartSummary } from "../../output/summary.js";

export interface Network {
  /** Of one message [s]. */
  latency: number;
  /** Of each rank [bytes s-1]. */
  bandwidth: number;
}

export interface ScalingRow {
  kind: "measured" | "predicted";
  workers: number;
  triangles: number;
  /** Of one step, as a mean over the workers. */
  seconds: PartSummary["seconds"] & { total: number };
  /** Triangles stepped in a second, over the first row's; and that for each worker. */
  speedUp: number;
  efficiency: number;
}

export interface ScalingStudy {
  folder: string;
  isWeak: boolean;
  /** What the predicted rows assume. They are always for the case's own mesh. */
  network: Network;
  rows: ScalingRow[];
}
