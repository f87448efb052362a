// Samples the flow at the output times. Those that fall inside a step are interpolated, so output never changes a run.
import { counting, pick } from "../../mesh/lists.js";
import { TIME_ROUND_OFF } from "../clock.js";
import type { Domain } from "../domain.js";
import type { Gauge } from "../process.js";
import type { Probe, Settings } from "../setup.js";
import { Observer } from "./observer.js";
import { sampleProfiles, sampleStations } from "./probes.js";
import { columnVariables } from "./variables.js";

/** One array for each variable, with a value for each station or node, or for each of its layers. */
export interface OutputRecord {
  time: number;
  values: Float64Array[];
}

export type Records = Record<"stations" | "profiles" | "fields", OutputRecord[]>;

interface Stream {
  kind: keyof Records;
  /** [s] */
  interval: number;
  /** Of its records so far; Infinity once it has ended. */
  count: number;
  observe: () => Float64Array[];
  /** Turns what was observed into a record's values. */
  sample: (observed: Float64Array[]) => Float64Array[];
  atStepStart?: Float64Array[];
}

/** No level lies below the bed, and layers below it have no values. */
function sampleFields({ flow, layers }: Domain, observed: Float64Array[], columnCount: number): Float64Array[] {
  const level = observed[0].map((value, node) => Math.max(value, flow.bed[node]));
  return [
    level,
    level.map((value, node) => value - flow.bed[node]),
    ...observed.slice(2, columnCount),
    ...observed.slice(columnCount).map((cells) => cells.map((value, cell) => (layers.share[cell] > 0 ? value : NaN))),
  ];
}

export class Recorder {
  readonly #domain: Domain;
  readonly #duration: number;
  readonly #streams: Stream[];

  #records: Records = { stations: [], profiles: [], fields: [] };

  constructor(domain: Domain, settings: Settings, probes: Probe[], gauges: Map<string, Gauge>) {
    const observer = new Observer(domain, settings.outputs, gauges);
    const corners = Int32Array.from(probes.flatMap(({ nodes }) => nodes));
    const own = counting(domain.grid.ownNodeCount);
    const streams: Omit<Stream, "count">[] = [
      {
        kind: "stations",
        interval: settings.stationInterval,
        observe: () => observer.columns(corners),
        sample: (observed) => sampleStations(domain, probes, observed),
      },
      {
        kind: "profiles",
        interval: settings.profileInterval,
        observe: () => [pick(domain.flow.level, corners), ...observer.cells(corners)],
        sample: (observed) => sampleProfiles(domain, probes, observed),
      },
      {
        kind: "fields",
        interval: settings.fieldInterval,
        observe: () => [...observer.columns(own), ...(domain.layers.count > 1 ? observer.cells(own) : [])],
        sample: (observed) => sampleFields(domain, observed, columnVariables(settings.outputs).length),
      },
    ];
    this.#domain = domain;
    this.#duration = settings.duration;
    this.#streams = streams.filter(({ interval }) => interval < Infinity).map((stream) => ({ ...stream, count: 0 }));
  }

  get holdsFields(): boolean {
    return this.#records.fields.length > 0;
  }

  /** Hands over what has been recorded since the last call. */
  take(): Records {
    const records = this.#records;
    this.#records = { stations: [], profiles: [], fields: [] };
    return records;
  }

  /** Keeps the old flow if an output time lies inside the step that ends at `endTime`. */
  beforeStep(endTime: number): void {
    for (const stream of this.#streams)
      stream.atStepStart = this.#nextTime(stream) < endTime - this.#roundOff() ? stream.observe() : undefined;
  }

  /** Records every output time that has been reached. */
  afterStep(): void {
    const { time: now, flow } = this.#domain;
    for (const stream of this.#streams) {
      let atEnd: Float64Array[] | undefined;
      for (let time = this.#nextTime(stream); time <= now + this.#roundOff(); time = this.#nextTime(stream)) {
        const { atStepStart } = stream;
        const oldShare = (now - time) / flow.step;
        atEnd ??= stream.observe();
        const observed =
          atStepStart && now - time > this.#roundOff()
            ? atEnd.map((values, variable) =>
                values.map((value, index) => value + oldShare * (atStepStart[variable][index] - value)),
              )
            : atEnd;
        this.#records[stream.kind].push({ time, values: stream.sample(observed) });
        this.#pass(stream);
      }
    }
  }

  /** Goes on from the present time, whose records have been written. */
  restore(): void {
    const now = this.#domain.time;
    this.take();
    for (const stream of this.#streams) {
      stream.count = Math.max(0, Math.floor(now / stream.interval) - 1);
      while (this.#nextTime(stream) <= now + this.#roundOff()) this.#pass(stream);
    }
  }

  #pass(stream: Stream): void {
    stream.count = this.#nextTime(stream) < this.#duration - this.#roundOff() ? stream.count + 1 : Infinity;
  }

  #roundOff(): number {
    return TIME_ROUND_OFF * this.#duration;
  }

  /** The fields always end with the final state. */
  #nextTime({ kind, interval, count }: Stream): number {
    return kind === "fields" && count < Infinity ? Math.min(count * interval, this.#duration) : count * interval;
  }
}
