// What the mesh's outline does to the momentum of the layers.
import { CellVectors, NodeScalars, NodeVectors } from "../arrays";
import { Flow } from "../flow";
import { Grid } from "../grid";
import { dot, positive, smaller } from "../vectors";
import { Layers, volumeAt } from "./record";

@unmanaged
export class Sides {
  /** Unit vector along the open boundary; zero elsewhere, and without advection. */
  boundaryTangent: NodeVectors;
  /** A no-slip wall slows its cells at this times the viscosity [m-2]. */
  wallStiffness: NodeScalars;
}

/**
 * Turns the `carried` velocities of own cells into their gain over the step. Water enters an open boundary at right
 * angles, as in the depth-averaged flow. `viscosity` holds each cell's in both lanes [m2 s-1].
 */
export function findGain(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  sides: Sides,
  viscosity: CellVectors,
  carried: CellVectors,
): void {
  for (let node = 0; node < grid.ownNodeCount; node++) {
    const first = node * layers.count;
    const end = first + layers.nodeLayers[node];
    const wall = flow.step * sides.wallStiffness[node];
    if (wall > 0)
      for (let cell = first; cell < end; cell++) carried[cell] = carried[cell] / (1 + wall * viscosity[cell]);
    if (flow.isPrescribed[node]) {
      const tangent = sides.boundaryTangent[node];
      for (let cell = first; cell < end; cell++) {
        const volume = layers.volumeShare[cell] * volumeAt(grid, layers, node, flow.depth[node]);
        const renewed = smaller(1, (flow.step * positive(layers.outside[cell])) / volume);
        carried[cell] = carried[cell] - tangent * (renewed * dot(tangent, carried[cell]));
      }
    }
    for (let cell = first; cell < end; cell++) carried[cell] = carried[cell] - layers.nodeVelocity[cell];
  }
}
