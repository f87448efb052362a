// The worker threads of one run.
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { type Remote, wrap } from "comlink";
import { Packr } from "msgpackr";
import { Piscina } from "piscina";
import { messageOf } from "../src/input/errors.js";
import { widestNodeField } from "../src/model/domain.js";
import type { SubdomainSetup } from "../src/model/setup.js";
import { haloPlansOf } from "../src/model/solver/hierarchy.js";
import type { Advance, Outcome } from "../src/model/subdomain.js";
import type { Team } from "./coordinator.js";
import { createChannels, type SharedChannels, stopChannels } from "./shared-channels.js";
import type { SubdomainService, WorkerTask } from "./worker.js";

/** A worker threw or died. */
class WorkerFailure extends Error {
  override readonly name: string = "WorkerFailure";
}

interface Member {
  port: MessagePort;
  service: Remote<SubdomainService>;
}

export class ThreadTeam implements Team {
  readonly transport: string = "threads";
  readonly #pool: Piscina<WorkerTask, void>;
  readonly #members: Member[];
  /** Calls under way. A thread that dies answers none, so they are rejected from here. */
  readonly #waiting: Set<(failure: WorkerFailure) => void> = new Set();
  #failure: WorkerFailure | undefined;
  #channels: SharedChannels | undefined;

  /** The threads boot while the caller prepares their subdomains. */
  constructor(size: number) {
    this.#pool = new Piscina({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: size,
      maxThreads: size,
      // Waiting on Atomics between tasks would keep a thread from hearing its port.
      atomics: "disabled",
      // Flags of the caller's script, such as --input-type, would keep a thread from loading.
      execArgv: [],
    });
    this.#pool.on("error", (error) => this.#fail("a worker", error));
    this.#members = Array.from({ length: size }, (_, rank) => {
      const { port1: port, port2: workerPort } = new MessageChannel();
      this.#pool
        .run({ port: workerPort }, { transferList: [workerPort] as never })
        .catch((error: unknown) => this.#fail(`worker ${rank}`, error));
      return { port, service: wrap<SubdomainService>(port) };
    });
  }

  async start(setups: SubdomainSetup[], processModule: URL): Promise<void> {
    const channels = (this.#channels = createChannels(
      setups.map(({ halo, levels, settings }) => [
        { plan: halo, width: widestNodeField(settings) },
        ...haloPlansOf(levels).map((plan) => ({ plan, width: 1 })),
      ]),
    ));
    const packer = new Packr({ moreTypes: true, useRecords: false });
    // The copy leaves the packer's much larger buffer behind.
    await this.#askAll((service, rank) =>
      service.start(new Uint8Array(packer.pack(setups[rank])), processModule.href, channels, rank),
    );
  }

  advance(mostSteps: number): Promise<Advance[]> {
    return this.#askAll((service) => service.advance(mostSteps));
  }

  finish(): Promise<Outcome[]> {
    return this.#askAll((service) => service.finish());
  }

  async close(): Promise<void> {
    if (this.#channels) stopChannels(this.#channels);
    for (const { port } of this.#members) port.close();
    await this.#pool.destroy();
  }

  #askAll<Answer>(ask: (service: Remote<SubdomainService>, rank: number) => Promise<Answer>): Promise<Answer[]> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#waiting.add(reject);
      const answers = this.#members.map(({ service }, rank) =>
        ask(service, rank).catch((error: unknown) => {
          throw this.#fail(`worker ${rank}`, error);
        }),
      );
      Promise.all(answers)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  /** The first failure is the cause; the others follow from it. */
  #fail(who: string, cause: unknown): WorkerFailure {
    this.#failure ??= new WorkerFailure(`${who} failed: ${messageOf(cause)}`, { cause });
    if (this.#channels) stopChannels(this.#channels);
    for (const reject of this.#waiting) reject(this.#failure);
    return this.#failure;
  }
}
