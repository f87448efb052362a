import type { GivenField } from "../forcing/field.js";
import type { Ramp } from "../forcing/ramp.js";
import { type Tide, tideLevels } from "../forcing/tide.js";
import { atNodes } from "../model/field-values.js";
import type { Process } from "../model/process.js";

export interface LevelBoundaryOptions {
  /** Local nodes, own and halo. */
  nodes: Int32Array;
  /** Where the ramp starts [m]. At a dry node that lies below the bed. */
  initial: Float64Array;
  /** Their level is this plus the tide [m]. */
  level: GivenField;
  tide?: Tide;
}

/** Prescribes the level, easing in from the initial one. A node whose level falls below its bed is dry. */
export function levelBoundary({ nodes, initial, level, tide }: LevelBoundaryOptions, ramp: Ramp): Process {
  return (domain) => {
    const { flow } = domain;
    const meansAt = atNodes(domain, level, nodes);
    const tidesAt = tideLevels(tide ?? { constituents: [] }, nodes.length);
    for (const node of nodes) flow.isPrescribed[node] = 1;
    return {
      forcing(): void {
        const time = domain.time + flow.step;
        const rest = 1 - ramp(time);
        const [means, tides] = [meansAt(time), tidesAt(time)];
        for (let position = 0; position < nodes.length; position++) {
          const target = tides[position] + means[position];
          const eased = target + rest * (initial[position] - target);
          flow.prescribedLevel[nodes[position]] = Math.max(eased, flow.bed[nodes[position]]);
        }
      },
    };
  };
}
