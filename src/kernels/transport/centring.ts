// The arithmetic of model/transport/centring.ts, on so many vectors.
import { PrismVectors, Vectors } from "../arrays";
import { Flow, OPEN } from "../flow";
import { Grid } from "../grid";
import { Layers } from "../layers/record";
import { zero } from "../vectors";

@unmanaged
export class Centring {
  count: i32;
  values: Vectors;
  /** The values at the start of the step, and later in its middle. */
  kept: Vectors;
  /** Of the last step's transport [value s-1]. While the values are centred, it holds half the forces' change instead. */
  rate: Vectors;
}

export function anticipateForce(grid: Grid, flow: Flow, layers: Layers, rate: PrismVectors): void {
  for (let triangle = 0; triangle < grid.triangleCount; triangle++) {
    for (let prism = triangle * layers.count, end = prism + layers.count; prism < end; prism++) {
      if (flow.openness[triangle] !== OPEN) rate[prism] = zero();
      layers.force[prism] = layers.force[prism] + rate[prism];
    }
  }
}

export function anticipateValues(flow: Flow, work: Centring): void {
  for (let item = 0; item < work.count; item++) work.values[item] = work.values[item] + flow.step * work.rate[item];
}

export function centreValues(flow: Flow, work: Centring): void {
  for (let item = 0; item < work.count; item++) {
    const half = 0.5 * (work.values[item] - work.kept[item] - flow.step * work.rate[item]);
    const centred = work.kept[item] + half;
    work.values[item] = centred;
    work.kept[item] = centred;
    work.rate[item] = half;
  }
}

export function finishCentred(flow: Flow, work: Centring): void {
  for (let item = 0; item < work.count; item++) {
    const gain = work.values[item] - work.kept[item];
    work.values[item] = work.values[item] + work.rate[item];
    work.rate[item] = gain / flow.step;
  }
}
