import type { Process } from "../model/process.js";

export interface LevelBoundaryOptions {
  /** Local nodes, own and halo. */
  nodes: Int32Array;
  /** Where the ramp starts [m]. At a dry node that lies below the bed. */
  initial: Float64Array;
  /** Their levels [m] at a time in seconds from the start. */
  level: (time: number) => Float64Array;
  ramp: (time: number) => number;
}

/** Prescribes the level, easing in from the initial one. A node whose level falls below its bed is dry. */
export function levelBoundary({ nodes, initial, level, ramp }: LevelBoundaryOptions): Process {
  return (domain) => {
    const { flow } = domain;

    for (const node of nodes) flow.isPrescribed[node] = 1;
    return {
      forcing(): void {
        const time = domain.time + flow.step;
        const rest = 1 - ramp(time);
        const target = level(time);
        for (let position = 0; position < nodes.length; position++) {
          const eased = target[position] + rest * (initial[position] - target[position]);
          flow.prescribedLevel[nodes[position]] = Math.max(eased, flow.bed[nodes[position]]);
        }
      },
    };
  };
}
