// One rank: its subdomain, and what it does on each of the coordinator's commands. All ranks do the same together.
import { existsSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import type { Process } from "../src/model/process.js";
import type { OutputRecord } from "../src/model/recording/recorder.js";
import type { SubdomainSetup } from "../src/model/setup.js";
import type { StateField } from "../src/model/state.js";
import { Subdomain } from "../src/model/subdomain.js";
import type { AnswerOf, Assignment, CommandName, FieldStore, InputOf, Timing } from "./commands.js";
import { bytesOf, doublesOf, type Fabric, unpack } from "./fabric.js";
import { type Files, filesIn } from "./files.js";
import { RoamingShelf } from "./roaming-shelf.js";
import {
  blockPath,
  checksumOf,
  digestOf,
  packBlocks,
  PLACES,
  readState,
  restoreState,
  shelve,
  type Shelves,
  shelveState,
  type StateLayout,
} from "./saved-state.js";
import { type Share, Shelf } from "./shelf.js";
import { WriteQueue } from "./write-queue.js";

export interface Surroundings {
  fabric: Fabric;
  createProcesses: (setup: SubdomainSetup) => Promise<Process[]>;
  /** Whether this process has been told to stop. */
  isStopWanted: () => boolean;
  /** The run's folder by way of the coordinator, for a machine that cannot see it. */
  remoteFiles?: Files;
}

/** What exists once the rank has started. */
interface Work {
  subdomain: Subdomain;
  shelves: Shelves & { station: Shelf };
}

/** The total and the largest work, and the wish to stop. */
function combineStatus(total: Float64Array, other: Float64Array): void {
  total[0] += other[0];
  total[1] = Math.max(total[1], other[1]);
  total[2] = Math.max(total[2], other[2]);
}

export class Rank {
  readonly #surroundings: Surroundings;
  readonly #fabric: Fabric;
  readonly #seconds: Timing = { compute: 0, solver: 0, halo: 0, waiting: 0, output: 0 };
  #assignment: Assignment | undefined;
  #work!: Work;
  /** Whether the next subdomain is that of a new run, and does not go on from the last. */
  #isFresh: boolean = true;
  #files!: Files;
  #writes!: WriteQueue;
  readonly #stores: Map<FieldStore["kind"], FieldStore> = new Map();
  #maps: (() => Float64Array)[] | undefined;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    this.#fabric = surroundings.fabric;
  }

  /** For rank 0. */
  lead(name: CommandName, input: object, attachment?: Uint8Array): Promise<unknown> {
    this.#fabric.broadcast({ name, input });
    return this.#perform(name, input, attachment);
  }

  /** For the others: follows rank 0 until it quits. */
  async follow(): Promise<void> {
    for (let name: CommandName | undefined, input: object; name !== "quit"; await this.#perform(name, input))
      ({ name, input } = this.#fabric.broadcast<{ name: CommandName; input: object }>(undefined));
  }

  async #perform(name: CommandName, input: object, attachment?: Uint8Array): Promise<unknown> {
    return await (this[name] as (input: object, attachment?: Uint8Array) => unknown).call(this, input, attachment);
  }

  countMachines(): AnswerOf<"countMachines"> {
    return new Set(this.#fabric.collectValues(hostname())).size;
  }

  assign({ rank }: InputOf<"assign">, attachment?: Uint8Array): void {
    const fabric = this.#fabric;
    const received = fabric.trade(new Map(attachment && [[rank, attachment]]), fabric.rank === rank ? [0] : []);
    if (received.length > 0) this.#assignment = unpack(received[0]);
  }

  open({ folder, token }: InputOf<"open">): void {
    const { remoteFiles } = this.#surroundings;
    this.#isFresh = true;
    this.#stores.clear();
    this.#files = remoteFiles && !existsSync(join(folder, token)) ? remoteFiles : filesIn(folder);
    this.#writes = new WriteQueue(this.#fabric, this.#files);
    // The token goes as soon as rank 0 has answered.
    this.#fabric.collectValues(0);
  }

  useStore(store: InputOf<"useStore">): void {
    this.#stores.set(store.kind, store);
  }

  async start({ checkpoint }: InputOf<"start">): Promise<AnswerOf<"start">> {
    const fabric = this.#fabric;
    const { setup, placements, particles } = this.#assignment as Assignment;
    let state = this.#isFresh ? undefined : shelveState(this.#work.subdomain, this.#work.shelves);
    this.#isFresh = false;
    const [node, triangle, station] = [placements.node, placements.triangle, placements.station].map(
      (placement) => new Shelf(fabric, placement),
    );
    const shelves = { node, triangle, station, particle: new RoamingShelf(fabric, particles) };
    const saved = checkpoint ? (checkpoint.layout.blocks.particle?.count ?? 0) : particles.count;
    if (saved !== particles.count) return `it holds ${saved} particles, and this case has ${particles.count}`;
    if (checkpoint) state = await readState(this.#files, checkpoint.folder, checkpoint.layout, shelves);
    const processes = await this.#surroundings.createProcesses(setup);
    // Reading may have taken some ranks much longer than a step may.
    fabric.broadcast(fabric.collectValues(0).length);
    this.#assignment = undefined;
    fabric.forgetHalos();
    const subdomain = new Subdomain(setup, fabric, processes);
    this.#work = { subdomain, shelves };
    return state && restoreState(subdomain, shelves, state);
  }

  async advance({ mostSteps, until }: InputOf<"advance">): Promise<AnswerOf<"advance">> {
    const fabric = this.#fabric;
    const { subdomain } = this.#work;
    const clocks = (): number[] => [
      performance.now() / 1000,
      fabric.seconds,
      fabric.waitedSeconds,
      subdomain.solving.seconds,
      subdomain.recording.seconds,
    ];
    const before = clocks();
    const { stations, profiles, transects, regions, fields, flow, particles, ...progress } = subdomain.advance(
      mostSteps,
      until,
    );
    const work = subdomain.workload().reduce((sum, weight) => sum + weight, 0);
    const status = Float64Array.of(work, work, Number(this.#surroundings.isStopWanted()));
    fabric.reduce(status, combineStatus);
    const [elapsed, talking, waiting, solving, recording] = clocks().map((now, index) => now - before[index]);

    const layerCount = subdomain.domain.layers.count;
    const records = {
      stations: this.#gatherStations(stations, 1),
      profiles: this.#gatherStations(profiles, layerCount),
      transects,
      regions,
      fields: fields.map((record) => this.#deliver("fields", record)),
      flow: flow.map((record) => this.#deliver("flow", record)),
      particles: particles.map(({ time }) => ({ time, values: [this.particles()] })),
    };
    const written = await this.#settle("room");
    const seconds = this.#seconds;
    seconds.compute += elapsed - talking - solving - recording;
    seconds.solver += solving;
    seconds.halo += talking - waiting;
    seconds.waiting += waiting;
    seconds.output += recording + (performance.now() / 1000 - before[0] - elapsed);
    return {
      ...progress,
      ...written,
      records,
      imbalance: (status[1] * fabric.size) / status[0],
      isStopWanted: status[2] > 0,
    };
  }

  flush(): Promise<AnswerOf<"flush">> {
    return this.#settle("written");
  }

  async checkpoint({ folder }: InputOf<"checkpoint">): Promise<AnswerOf<"checkpoint">> {
    const { subdomain, shelves } = this.#work;
    const { counters, fields } = shelveState(subdomain, shelves);
    const checksums = PLACES.map((place) =>
      Array.from(packBlocks(fields, place, shelves[place]), (bytes, index) => {
        const checksum = checksumOf(bytes);
        this.#writes.add(Infinity, blockPath(folder, place, shelves[place].blocks[0] + index), bytes, true);
        return checksum;
      }),
    );
    const { writeFailure } = await this.#settle("written");
    const byRank = this.#fabric.collectValues(checksums);
    const blocks = PLACES.flatMap((place, index) => {
      const { count, blockSize } = shelves[place];
      return count > 0
        ? [[place, { count, blockSize, checksums: byRank.flatMap((lists) => lists[index]) }] as const]
        : [];
    });
    const layout: StateLayout = {
      counters,
      fields: fields.map(({ name, at, width }) => ({ name, at, width })),
      blocks: Object.fromEntries(blocks),
    };
    return { layout, writeFailure };
  }

  weigh(): AnswerOf<"weigh"> {
    const { subdomain, shelves } = this.#work;
    return this.#wholeOnRankZero(shelves.node.gather([subdomain.workload()], [1])[0], 1);
  }

  map({ index }: InputOf<"map">): AnswerOf<"map"> {
    const { subdomain, shelves } = this.#work;
    const values = (this.#maps ??= subdomain.maps())[index]();
    const width = values.length / subdomain.domain.grid.ownNodeCount;
    return this.#wholeOnRankZero(shelves.node.gather([values], [width])[0], width);
  }

  particles(): AnswerOf<"particles"> {
    const { subdomain, shelves } = this.#work;
    const field = subdomain.state.find(({ at }) => at === "particle") as StateField;
    return this.#wholeOnRankZero(shelve(field, shelves), field.width, shelves.particle);
  }

  finish(): AnswerOf<"finish"> {
    const fabric = this.#fabric;
    const { subdomain, shelves } = this.#work;
    const { ownNodeCount, nodeCount } = subdomain.domain.grid;
    const outcome = subdomain.finish();
    const digest = digestOf(fabric, subdomain, shelves);
    const parts = fabric.collectValues({
      nodes: ownNodeCount,
      haloNodes: nodeCount - ownNodeCount,
      ...fabric.traffic,
      seconds: this.#seconds,
      peakMemoryBytes: 1024 * process.resourceUsage().maxRSS,
    });
    return { ...outcome, digest, parts };
  }

  quit(): void {
    this.#assignment = undefined;
  }

  async #settle(until: "written" | "room"): Promise<AnswerOf<"flush">> {
    const storedBefore = await this.#writes.settle(until);
    return { storedBefore, writeFailure: this.#writes.failure };
  }

  /** All stations are on rank 0's shelf, and a stretch's records travel together. */
  #gatherStations(records: OutputRecord[], width: number): OutputRecord[] {
    const arrays = records.flatMap(({ values }) => values);
    const whole = this.#work.shelves.station.gather(
      arrays,
      arrays.map(() => width),
    );
    return records.map(({ time, values: { length } }, record) => ({
      time,
      values: whole.slice(record * length, (record + 1) * length),
    }));
  }

  /** To the store if there is one, or else to rank 0. */
  #deliver(kind: FieldStore["kind"], { time, values }: OutputRecord): OutputRecord {
    const { subdomain, shelves } = this.#work;
    const shelf = shelves.node;
    const store = this.#stores.get(kind);
    const record = store ? store.nextRecord++ : 0;
    const delivered = values.flatMap((array, variable) => {
      const width = array.length / subdomain.domain.grid.ownNodeCount;
      const [shelved] = shelf.gather([array], [width]);
      if (!store) return [this.#wholeOnRankZero(shelved, width)];
      for (let block = shelf.blocks[0], length = shelf.blockSize * width; block < shelf.blocks[1]; block++) {
        // The last chunk has the full size too.
        const chunk = new Float64Array(length);
        chunk.set(shelved.subarray((block - shelf.blocks[0]) * length, (block - shelf.blocks[0] + 1) * length));
        const path = store.chunkPaths[variable].replace("{record}", String(record)).replace("{block}", String(block));
        this.#writes.add(time, path, bytesOf(chunk), store.isDurable);
      }
      return [];
    });
    return { time, values: delivered };
  }

  #wholeOnRankZero(shelved: Float64Array, width: number, { count }: Share = this.#work.shelves.node): Float64Array {
    const fabric = this.#fabric;
    if (fabric.size === 1) return shelved;
    const whole = new Float64Array(fabric.rank === 0 ? count * width : 0);
    let filled = 0;
    fabric.collect(bytesOf(shelved), (bytes) => {
      whole.set(doublesOf(bytes), filled);
      filled += bytes.length / 8;
    });
    return whole;
  }
}
