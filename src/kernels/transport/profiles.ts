// The shape of two scalars inside each cell, half a substep ahead (Fromm's slopes with Hancock's predictor).
import { CellProfiles, CellVectors } from "../arrays";
import { Flow } from "../flow";
import { Grid, Selection } from "../grid";
import { Layers, sharedLayers } from "../layers/record";
import { both, clamped, highest, lowest, smaller, Vector, xOf, yOf, zero } from "../vectors";
import { Currents } from "./currents";

/** How a cell's outflow is found: its own value, a profile kept within its neighbours' range, or a plain profile. */
export const UPWIND = 0;
export const BOUNDED = 1;
export const UNBOUNDED = 2;

@unmanaged
export class Profile {
  centre: Vector;
  alongX: Vector;
  alongY: Vector;
  /** Change from the centre to the top. */
  rise: Vector;
  low: Vector;
  high: Vector;

  /** At a distance from the node [m]. */
  across(east: Vector, north: Vector): Vector {
    return clamped(this.centre + this.alongX * east + this.alongY * north, this.low, this.high);
  }

  /** At the top for 1, at the bottom for -1. */
  upright(direction: f64): Vector {
    return clamped(this.centre + direction * this.rise, this.low, this.high);
  }

  flatten(value: Vector): void {
    this.centre = value;
    this.alongX = zero();
    this.alongY = zero();
    this.rise = zero();
    this.low = value;
    this.high = value;
  }
}

export function profileAt(profiles: CellProfiles, cell: i32): Profile {
  return changetype<Profile>(changetype<usize>(profiles) + usize(cell) * offsetof<Profile>());
}

/** Adds the horizontal gradient, and the neighbours' range. Returns false at the shore, which stays flat. */
function addNeighbours(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  currents: Currents,
  values: CellVectors,
  profiles: CellProfiles,
  node: i32,
): bool {
  const firstLink = grid.firstLink[node];
  const endLink = grid.firstLink[node + 1];
  let shallowest = flow.oldDepth[node];
  for (let link = firstLink; link < endLink; link++)
    shallowest = smaller(shallowest, flow.oldDepth[grid.linkNode[link]]);
  if (shallowest <= flow.dryDepth) return false;
  const first = node * layers.count;
  for (let link = firstLink; link < endLink; link++) {
    const end = first + sharedLayers(layers, node, grid.linkNode[link]);
    const toNeighbour = grid.linkNode[link] * layers.count - first;
    const east = both(xOf(currents.linkSlope[link]));
    const north = both(yOf(currents.linkSlope[link]));
    for (let cell = first; cell < end; cell++) {
      const profile = profileAt(profiles, cell);
      const neighbour = values[cell + toNeighbour];
      const difference = neighbour - profile.centre;
      profile.alongX = profile.alongX + east * difference;
      profile.alongY = profile.alongY + north * difference;
      profile.low = lowest(profile.low, neighbour);
      profile.high = highest(profile.high, neighbour);
    }
  }
  return true;
}

export function fitProfiles(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  currents: Currents,
  nodes: Selection,
  values: CellVectors,
  profiles: CellProfiles,
  kind: i32,
): void {
  for (let position = 0; position < nodes.count; position++) {
    const node = nodes.items[position];
    if (layers.isIdle[node]) continue;
    const first = node * layers.count;
    const bottom = first + layers.nodeLayers[node] - 1;
    for (let cell = first; cell <= bottom; cell++) profileAt(profiles, cell).flatten(values[cell]);
    if (kind === UPWIND || !addNeighbours(grid, flow, layers, currents, values, profiles, node)) continue;

    for (let cell = first; cell <= bottom; cell++) {
      const profile = profileAt(profiles, cell);
      const value = profile.centre;
      const upper = cell - i32(cell > first);
      const lower = cell + i32(cell < bottom);
      const headroom = currents.headroom[cell];
      const span = layers.submergence[lower] - layers.submergence[upper] + 1e-30;
      let rise = (values[upper] - values[lower]) * ((0.5 * layers.share[cell]) / span);
      if (kind === BOUNDED) {
        const below = value - lowest(profile.low, lowest(values[upper], values[lower]));
        const above = highest(profile.high, highest(values[upper], values[lower])) - value;
        profile.low = value - lowest(below, headroom * above);
        profile.high = value + lowest(above, headroom * below);
      } else {
        // The same factor for both lanes, so that a vector does not feel the direction of the axes.
        const trust = smaller(1, 2 * headroom);
        profile.alongX = trust * profile.alongX;
        profile.alongY = trust * profile.alongY;
        rise = trust * rise;
        profile.low = both(-Infinity);
        profile.high = both(Infinity);
      }
      const transport = layers.transport[cell];
      const lift = currents.explicitLift[cell] + (cell < bottom ? currents.explicitLift[cell + 1] : 0);
      const carriedPast = profile.alongX * xOf(transport) + profile.alongY * yOf(transport) + rise * lift;
      profile.centre = value - carriedPast * currents.halfDrift[cell];
      profile.rise = rise;
    }
  }
}
