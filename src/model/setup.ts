import type { GivenField } from "../forcing/field.js";
import type { LayerScheme } from "../mesh/layers.js";
import type { HaloPlan } from "./communicator.js";
import type { Grid } from "./kernel-bindings.generated.js";
import type { RegionSetup } from "./recording/regions.js";
import type { TransectSetup } from "./recording/transects.js";
import type { MapSettings, Outputs } from "./recording/variables.js";
import type { ScalarSetup } from "./scalars.js";
import type { LevelShare } from "./solver/hierarchy.js";

/** What is the same on every subdomain. Times are in seconds. */
export interface Settings {
  duration: number;
  step: number | "auto";
  /** The forcing's own limit on an automatic step. */
  longestStep: number;
  theta: number;
  /** [m s-2] */
  gravity: number;
  /** [m] */
  dryDepth: number;
  solverTolerance: number;
  layers: LayerScheme;
  /** The run ends once nothing changes by more than `tolerance` in an hour, but not before `from`. */
  steady?: { tolerance: number; from: number };
  outputs: Outputs;
  maps: MapSettings;
  /** Infinity where there is no such output. */
  stationInterval: number;
  profileInterval: number;
  transectInterval: number;
  regionInterval: number;
  fieldInterval: number;
}

/** A point inside a triangle, as weights of its three nodes. */
export interface Probe {
  nodes: number[];
  weights: number[];
}

/** All that one subdomain needs, as plain data that can be sent to it. Node arrays cover own nodes, then the halo. */
export interface SubdomainSetup<Processes = unknown> {
  grid: Grid;
  halo: HaloPlan;
  levels: LevelShare[];
  nodes: { numbers: Int32Array; x: Float64Array; y: Float64Array };
  /** Each one's position when the user's cells are split in their order. */
  triangles: Int32Array;
  /** A slot reaches down to `floor`, over a share of the node's area. */
  initial: {
    slots?: { floor: Float64Array; share: Float64Array };
    bed: Float64Array;
    level: Float64Array;
    u: GivenField;
    v: GivenField;
  };
  scalars: ScalarSetup[];
  probes: Probe[];
  transects?: TransectSetup;
  regions: RegionSetup[];
  settings: Settings;
  /** The model does not look inside: whoever builds the subdomain turns this into processes. */
  processes: Processes;
}
