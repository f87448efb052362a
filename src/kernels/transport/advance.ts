// One substep of two scalars. Every weight is positive, so the result is bounded; every flux leaves one cell and enters
// another, so it is conservative. A column is solved for its excess over its least value, which keeps uniform exact.
import { CellProfiles, CellVectors, NodeVectors, Vectors } from "../arrays";
import { Flow } from "../flow";
import { Grid, Selection } from "../grid";
import { rowAt, solveRows } from "../layers/column";
import { Layers, repeatBottom, sharedLayers, volumeAt } from "../layers/record";
import { both, clamped, highest, larger, lowest, positive, positives, Vector, xOf, yOf, zero } from "../vectors";
import { Currents } from "./currents";
import { profileAt } from "./profiles";

/** A grain crosses a film at most this often in a substep. More would change nothing but the round-off. */
const MOST_SETTLING_COURANT: f64 = 100;

/** Adding and taking this flushes the far tail of a cloud to zero, before it sinks into slow subnormal numbers. */
const NEGLIGIBLE: f64 = 1e-120;

/** Two scalars, side by side in the lanes of a vector. */
@unmanaged
export class Pair {
  values: CellVectors;
  /** 1 if the layers' diffusivity mixes them. */
  isMixed: i32;
  /** 1 if they have a `load` [value m3 s-1] and an `uptake` [m3 s-1]: volume * d(value)/dt = load - uptake * value. */
  isForced: i32;
  load: CellVectors;
  uptake: CellVectors;
  /** Downward speed; a single vector [m s-1]. */
  settling: Vectors;
  /** What a column has got from outside the model since the start [value m3]. */
  received: NodeVectors;
}

/** The work space that all pairs share. */
@unmanaged
export class Advection {
  profiles: CellProfiles;
  /** The fast cells' new values: from the last sweep, and from this one. */
  latest: CellVectors;
  next: CellVectors;
}

function addSideFluxes(
  grid: Grid,
  layers: Layers,
  currents: Currents,
  work: Advection,
  node: i32,
  offset: Vector,
): void {
  const rows = layers.rows;
  const profiles = work.profiles;
  const discharges = layers.discharge;
  const count = layers.count;

  for (let link = grid.firstLink[node], end = grid.firstLink[node + 1]; link < end; link++) {
    const edge = grid.linkEdge[link];
    const faces = edge * count;
    const shared = sharedLayers(layers, node, grid.linkNode[link]);
    const neighbour = grid.linkNode[link] * count;
    const inward = -grid.linkSign[link] * currents.step;
    const toFace = 0.5 * grid.linkSign[link] * grid.edgeSpan[edge];
    const east = both(xOf(toFace));
    const north = both(yOf(toFace));
    const west = -1 * east;
    const south = -1 * north;
    for (let layer = 0; layer < shared; layer++) {
      const volume = inward * discharges[faces + layer];
      const value =
        volume > 0
          ? profileAt(profiles, neighbour + layer).across(west, south)
          : profileAt(profiles, node * count + layer).across(east, north);
      const row = rowAt(rows, layer);
      row.excess = row.excess + volume;
      row.value = row.value + volume * (value - offset);
    }
    if (!currents.isSplit[edge]) continue;
    for (let layer = 0; layer < shared; layer++) {
      const volume = inward * currents.implicitDischarge[faces + layer];
      if (volume <= 0) continue;
      const row = rowAt(rows, layer);
      row.excess = row.excess + volume;
      row.value = row.value + volume * (work.latest[neighbour + layer] - offset);
    }
  }
}

/** Settling is upwind, and takes its own numerical diffusion out of the mixing (Scharfetter and Gummel's weights). */
function addSettling(rows: Vectors, layer: i32, mixed: Vector, settled: Vector, offset: Vector): Vector {
  const upper = rowAt(rows, layer - 1);
  const lower = rowAt(rows, layer);
  upper.below = positives(-1 * settled);
  lower.above = positives(settled);
  upper.excess = upper.excess + settled;
  lower.excess = lower.excess - settled;
  upper.value = upper.value - settled * offset;
  lower.value = lower.value + settled * offset;
  const peclet = f64x2.abs(settled) / (mixed + 1e-100);
  return mixed / (1 + peclet * (0.5 + peclet * (1.0 / 6.0)));
}

function addVerticalFluxes(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  currents: Currents,
  work: Advection,
  pair: Pair,
  node: i32,
  offset: Vector,
): void {
  const rows = layers.rows;
  const step = currents.step;
  const area = grid.nodeArea[node];
  const perDiffusivity = pair.isMixed ? (step * area) / larger(flow.content[node], flow.dryDepth) : 0;
  const farthest = both(MOST_SETTLING_COURANT * flow.content[node]);
  const settled = area * clamped(step * pair.settling[0], -1 * farthest, farthest);
  const isSettling = xOf(settled) !== 0 || yOf(settled) !== 0;
  for (let layer = 1, count = layers.nodeLayers[node]; layer < count; layer++) {
    const cell = node * layers.count + layer;
    const upper = rowAt(rows, layer - 1);
    const lower = rowAt(rows, layer);
    const explicit = step * currents.explicitLift[cell];
    const value =
      explicit > 0 ? profileAt(work.profiles, cell).upright(1) : profileAt(work.profiles, cell - 1).upright(-1);
    const carried = explicit * (value - offset);
    upper.excess = upper.excess + explicit;
    upper.value = upper.value + carried;
    lower.excess = lower.excess - explicit;
    lower.value = lower.value - carried;

    const spacing = layers.submergence[cell] - layers.submergence[cell - 1];
    let mixed = both((perDiffusivity * layers.aperture[layer] * yOf(layers.mixing[cell])) / spacing);
    if (isSettling) mixed = addSettling(rows, layer, mixed, layers.aperture[layer] * settled, offset);
    const implicit = step * layers.lift[cell] - explicit;
    upper.below = upper.below + mixed + positive(implicit);
    lower.above = lower.above + mixed + positive(-implicit);
  }
}

/** Writes the new values of the selected columns to `result`. If that is the pair's own array, the substep counts. */
export function advanceColumns(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  currents: Currents,
  work: Advection,
  pair: Pair,
  nodes: Selection,
  result: CellVectors,
): void {
  const rows = layers.rows;
  const values = pair.values;
  const step = currents.step;
  for (let position = 0; position < nodes.count; position++) {
    const node = nodes.items[position];
    if (layers.isIdle[node]) continue;
    const first = node * layers.count;
    const count = layers.nodeLayers[node];
    const depth = flow.oldContent[node] + currents.elapsed * (flow.content[node] - flow.oldContent[node]);
    const columnVolume = volumeAt(grid, layers, node, depth);
    let offset = values[first];
    for (let cell = first + 1; cell < first + count; cell++) offset = lowest(offset, values[cell]);
    for (let layer = 0; layer < count; layer++) {
      const volume = layers.volumeShare[first + layer] * columnVolume;
      rowAt(rows, layer).reset(both(volume), volume * (values[first + layer] - offset));
    }
    addSideFluxes(grid, layers, currents, work, node, offset);
    addVerticalFluxes(grid, flow, layers, currents, work, pair, node, offset);
    if (pair.isForced) {
      for (let layer = 0; layer < count; layer++) {
        const row = rowAt(rows, layer);
        row.excess = row.excess + step * pair.uptake[first + layer];
        row.value = row.value + step * (pair.load[first + layer] - pair.uptake[first + layer] * offset);
      }
    }
    solveRows(rows, count, false);

    // Water from outside arrives, or leaves, with the cell's new value. Load and uptake make up any difference.
    let received = zero();
    for (let layer = 0; layer < count; layer++) {
      const value = offset + rowAt(rows, layer).value + NEGLIGIBLE - NEGLIGIBLE;
      result[first + layer] = value;
      received = received + layers.outside[first + layer] * value;
      if (pair.isForced) received = received + (pair.load[first + layer] - pair.uptake[first + layer] * value);
    }
    repeatBottom(layers, result, node);
    if (result === values) pair.received[node] = pair.received[node] + step * received;
  }
}

/** Makes `from` the latest values of the selected columns. Returns the largest change, over its column's largest value. */
export function acceptSweep(layers: Layers, work: Advection, nodes: Selection, from: CellVectors): f64 {
  let largest = zero();
  for (let position = 0; position < nodes.count; position++) {
    let change = zero();
    let size = both(1e-100);
    for (let cell = nodes.items[position] * layers.count, end = cell + layers.count; cell < end; cell++) {
      change = highest(change, f64x2.abs(from[cell] - work.latest[cell]));
      size = highest(size, f64x2.abs(from[cell]));
      work.latest[cell] = from[cell];
    }
    largest = highest(largest, change / size);
  }
  return larger(xOf(largest), yOf(largest));
}
