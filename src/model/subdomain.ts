// One part of the mesh, stepping in lockstep with the others.
import { Clock } from "./clock.js";
import type { Communicator } from "./communicator.js";
import { BlowUp, Domain } from "./domain.js";
import { FreeSurface } from "./free-surface.js";
import type { Process, Stage, StateField } from "./process.js";
import { Recorder, type Records } from "./recorder.js";
import type { SubdomainSetup } from "./setup.js";
import { Totals } from "./totals.js";

/** No coastal current or dam break comes near this [m s-1]. */
const SPEED_LIMIT = 150;

/** A flood front that would cross more triangles than this in a step draws a warning. */
const FRONT_COURANT_LIMIT = 4;

/** What a stretch of steps produced. All but the records is the same on every subdomain. */
export interface Advance extends Records {
  time: number;
  steps: number;
  isFinished: boolean;
  /** Why the run cannot go on. The records before it are good. */
  blowUp?: string;
}

/** The end of a run. All but the state is the same on every subdomain. */
export interface Outcome {
  state: StateField[];
  /** [m s-1] */
  maxSpeed: number;
  /** [m3] */
  volume: { initial: number; final: number; inflow: number };
  solver: { solves: number; iterations: number };
  /** Why the results may be poor. */
  warnings: string[];
}

export class Subdomain {
  readonly domain: Domain;
  readonly #clock: Clock;
  readonly #surface: FreeSurface;
  readonly #recorder: Recorder;
  readonly #stages: Record<Stage, (() => void)[]>;
  readonly #state: StateField[];
  readonly #sum: Totals;
  readonly #initialVolume: number;
  #fastestFront: number = 0;

  /** All subdomains are built together, because they exchange their first record. */
  constructor(setup: SubdomainSetup, communicator: Communicator, processes: Process[]) {
    const domain = (this.domain = new Domain(setup, communicator));
    const { kernels, grid, flow } = domain;
    [setup.initial.u, setup.initial.v].forEach((component, axis) => {
      domain.onTriangles(component).forEach((value, triangle) => (flow.velocity[2 * triangle + axis] = value));
    });
    kernels.updateDepth(grid.address, flow.address);
    kernels.findShore(grid.address, flow.address);

    const active = processes.map((process) => process(domain));
    this.#stages = {
      forcing: active.flatMap(({ forcing }) => forcing ?? []),
      transport: active.flatMap(({ transport }) => transport ?? []),
    };
    this.#state = [
      { name: "level", at: "node", width: 1, values: flow.level },
      { name: "head", at: "node", width: 1, values: flow.head },
      { name: "levelRate", at: "node", width: 1, values: flow.levelRate },
      { name: "admitted", at: "node", width: 1, values: flow.admitted },
      { name: "velocity", at: "triangle", width: 2, values: flow.velocity },
      ...active.flatMap(({ state }) => state ?? []),
    ];
    this.#clock = new Clock(domain, setup.settings);
    this.#surface = new FreeSurface(domain, setup.levels, setup.settings.solverTolerance);
    this.#recorder = new Recorder(domain, setup.settings, setup.probes);
    this.#sum = new Totals(domain.memory, communicator, { sums: 1 });
    this.#initialVolume = this.#dot(flow.depth, grid.nodeArea);
    this.#recorder.afterStep();
  }

  /** Takes up to `mostSteps` steps, and stops early once it holds fields, which are large. */
  advance(mostSteps: number): Advance {
    const clock = this.#clock;
    let blowUp: string | undefined;
    try {
      for (let step = 0; step < mostSteps && !clock.isFinished && !this.#recorder.holdsFields; step++) this.#step();
    } catch (error) {
      if (!(error instanceof BlowUp)) throw error;
      blowUp = error.message;
    }
    return {
      ...this.#recorder.take(),
      time: this.domain.time,
      steps: clock.steps,
      isFinished: clock.isFinished,
      blowUp,
    };
  }

  finish(): Outcome {
    const { memory, grid, flow } = this.domain;
    const { solves, iterations } = this.#surface.solver;
    const front = this.domain.largest(this.#fastestFront);
    return {
      state: this.#state.map((field) => ({ ...field, values: field.values.slice() })),
      maxSpeed: this.#largestSpeed(),
      volume: {
        initial: this.#initialVolume,
        final: this.#dot(flow.depth, grid.nodeArea),
        inflow: this.#dot(flow.admitted, memory.doubles(grid.ownNodeCount).fill(1)),
      },
      solver: { solves, iterations },
      warnings:
        front > FRONT_COURANT_LIMIT
          ? [
              `a flood front should have crossed ${Math.round(front)} triangles in one step, but can cross only one, so it was held back. Shorten time.step, or set it to auto`,
            ]
          : [],
    };
  }

  #step(): void {
    const { kernels, grid, flow } = this.domain;
    this.#clock.startStep();
    this.#recorder.beforeStep(this.#clock.nextTime);
    kernels.measureTriangleDepth(grid.address, flow.address);
    for (const act of this.#stages.forcing) act();
    kernels.predictVelocity(grid.address, flow.address);
    this.#surface.solve();
    this.#surface.moveWater();
    for (const act of this.#stages.transport) act();
    this.#fastestFront = Math.max(this.#fastestFront, kernels.moveShore(grid.address, flow.address));
    this.#clock.finishStep();
    if (this.#largestSpeed() > SPEED_LIMIT) this.#reportRunaway();
    this.#recorder.afterStep();
  }

  #dot(left: Float64Array, right: Float64Array): number {
    this.#sum.offerDot(0, left, right, this.domain.grid.ownNodeCount);
    this.#sum.reduce();
    return this.#sum.sum(0);
  }

  #largestSpeed(): number {
    const { kernels, grid, flow } = this.domain;
    return this.domain.largest(kernels.largestSpeed(grid.address, flow.address));
  }

  #reportRunaway(): never {
    const { grid, flow, time } = this.domain;
    const speedIn = (triangle: number): number =>
      Math.hypot(flow.velocity[2 * triangle], flow.velocity[2 * triangle + 1]);
    return this.domain.blowUp(
      time,
      (node) =>
        Math.max(
          ...Array.from(grid.ringTriangle.subarray(grid.firstInRing[node], grid.firstInRing[node + 1]), speedIn),
        ),
      (speed, place) =>
        `the velocity ${speed < Infinity ? `reached ${speed.toPrecision(3)} m/s` : "is not a finite number"} at ${place}. ` +
        `Shorten time.step (now ${Number(flow.step.toPrecision(3))} s) or raise time.theta; ease the forcing in with time.ramp; ` +
        "check the bed, the friction and the units of the forcing there",
    );
  }
}
