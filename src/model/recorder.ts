// Samples the flow at the output times. Those that fall inside a step are interpolated, so output never changes a run.
import { TIME_ROUND_OFF } from "./clock.js";
import type { Domain } from "./domain.js";
import { addressOf } from "./kernel-memory.js";
import type { Probe, Settings } from "./setup.js";

export interface OutputVariable {
  name: string;
  unit: string;
  about: string;
  /** From the CF standard name table. */
  standardName: string;
}

/** What every record holds, in this order. QGIS pairs "u component of" and "v component of" into a vector. */
export const OUTPUT_VARIABLES: readonly OutputVariable[] = [
  {
    name: "level",
    unit: "m",
    about: "Water level",
    standardName: "water_surface_height_above_reference_datum",
  },
  { name: "depth", unit: "m", about: "Water depth", standardName: "sea_floor_depth_below_sea_surface" },
  {
    name: "u",
    unit: "m s-1",
    about: "u component of depth-mean velocity",
    standardName: "barotropic_eastward_sea_water_velocity",
  },
  {
    name: "v",
    unit: "m s-1",
    about: "v component of depth-mean velocity",
    standardName: "barotropic_northward_sea_water_velocity",
  },
];

/** One array for each output variable. A dry station's level is NaN. */
export interface OutputRecord {
  time: number;
  values: Float64Array[];
}

export interface Records {
  stations: OutputRecord[];
  fields: OutputRecord[];
}

/** Level, then velocity, at all local nodes. */
interface Snapshot {
  level: Float64Array;
  velocity: Float64Array;
}

export class Recorder {
  readonly #domain: Domain;
  readonly #settings: Settings;
  readonly #probes: Probe[];
  readonly #before: Snapshot;
  readonly #after: Snapshot;
  #records: Records = { stations: [], fields: [] };
  #stationCount: number = 0;
  #fieldCount: number = 0;

  constructor(domain: Domain, settings: Settings, probes: Probe[]) {
    const { memory, grid } = domain;
    this.#domain = domain;
    this.#settings = settings;
    this.#probes = probes;
    [this.#before, this.#after] = [0, 1].map(() => ({
      level: memory.doubles(grid.nodeCount),
      velocity: memory.doubles(2 * grid.nodeCount),
    }));
  }

  get holdsFields(): boolean {
    return this.#records.fields.length > 0;
  }

  /** Hands over what has been recorded since the last call. */
  take(): Records {
    const records = this.#records;
    this.#records = { stations: [], fields: [] };
    return records;
  }

  /** Keeps the old flow if an output time lies inside the step that ends at `endTime`. */
  beforeStep(endTime: number): void {
    if (Math.min(this.#nextStationTime(), this.#nextFieldTime()) < endTime - this.#roundOff())
      this.#observe(this.#before);
  }

  /** Records every output time that has been reached. */
  afterStep(): void {
    const reached = this.#domain.time + this.#roundOff();
    if (Math.min(this.#nextStationTime(), this.#nextFieldTime()) > reached) return;
    this.#observe(this.#after);
    for (let time = this.#nextStationTime(); time <= reached; time = this.#nextStationTime()) {
      this.#records.stations.push({ time, values: this.#sampleStations(this.#oldShare(time)) });
      this.#stationCount++;
    }
    for (let time = this.#nextFieldTime(); time <= reached; time = this.#nextFieldTime()) {
      this.#records.fields.push({ time, values: this.#sampleFields(this.#oldShare(time)) });
      this.#fieldCount = time < this.#settings.duration - this.#roundOff() ? this.#fieldCount + 1 : Infinity;
    }
  }

  #roundOff(): number {
    return TIME_ROUND_OFF * this.#settings.duration;
  }

  #nextStationTime(): number {
    const { stationInterval } = this.#settings;
    return stationInterval === Infinity ? Infinity : this.#stationCount * stationInterval;
  }

  /** The fields always end with the final state. */
  #nextFieldTime(): number {
    const { fieldInterval, duration } = this.#settings;
    return fieldInterval === Infinity || this.#fieldCount === Infinity
      ? Infinity
      : Math.min(this.#fieldCount * fieldInterval, duration);
  }

  /** Weight of the step's start at a time inside it. */
  #oldShare(time: number): number {
    const early = this.#domain.time - time;
    return early > this.#roundOff() ? early / this.#domain.flow.step : 0;
  }

  #observe({ level, velocity }: Snapshot): void {
    const { kernels, grid, flow } = this.#domain;
    level.set(flow.level);
    kernels.averageVelocity(grid.address, flow.address, addressOf(velocity));
    this.#domain.exchange(velocity, 2);
  }

  #blend(name: keyof Snapshot, index: number, oldShare: number): number {
    const after = this.#after[name][index];
    return oldShare === 0 ? after : after + oldShare * (this.#before[name][index] - after);
  }

  #sampleFields(oldShare: number): Float64Array[] {
    const { grid, flow } = this.#domain;
    const [level, depth, u, v] = OUTPUT_VARIABLES.map(() => new Float64Array(grid.ownNodeCount));
    for (let node = 0; node < level.length; node++) {
      level[node] = Math.max(this.#blend("level", node, oldShare), flow.bed[node]);
      depth[node] = level[node] - flow.bed[node];
      u[node] = this.#blend("velocity", 2 * node, oldShare);
      v[node] = this.#blend("velocity", 2 * node + 1, oldShare);
    }
    return [level, depth, u, v];
  }

  /** Linear in the triangle. At the shore the wet nodes set velocity and surface: a bank does not lift the level. */
  #sampleStations(oldShare: number): Float64Array[] {
    const { bed, dryDepth } = this.#domain.flow;
    const [level, depth, u, v] = OUTPUT_VARIABLES.map(() => new Float64Array(this.#probes.length));
    this.#probes.forEach(({ nodes, weights }, probe) => {
      const levels = nodes.map((node) => this.#blend("level", node, oldShare));
      const isWet = nodes.map((node, corner) => levels[corner] - bed[node] > dryDepth);
      const sum = (value: (corner: number) => number): number =>
        weights.reduce((total, weight, corner) => total + weight * value(corner), 0);
      const wetShare = sum((corner) => Number(isWet[corner]));
      const wetMean = (value: (corner: number) => number): number =>
        sum((corner) => (isWet[corner] ? value(corner) : 0)) / wetShare;
      const surface = wetMean((corner) => levels[corner]);
      const here = sum((corner) => (isWet[corner] ? levels[corner] : Math.min(levels[corner], surface)));
      const depthHere = here - sum((corner) => bed[nodes[corner]]);
      level[probe] = NaN;
      if (!(wetShare > 0 && depthHere > dryDepth)) return;
      level[probe] = here;
      depth[probe] = depthHere;
      u[probe] = wetMean((corner) => this.#blend("velocity", 2 * nodes[corner], oldShare));
      v[probe] = wetMean((corner) => this.#blend("velocity", 2 * nodes[corner] + 1, oldShare));
    });
    return [level, depth, u, v];
  }
}
