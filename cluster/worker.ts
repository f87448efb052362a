// What piscina runs in each thread: one subdomain, served to the coordinator through comlink until it hangs up.
import { once } from "node:events";
import type { MessagePort } from "node:worker_threads";
import { expose } from "comlink";
import { unpack } from "msgpackr";
import type { Process } from "../src/model/process.js";
import type { SubdomainSetup } from "../src/model/setup.js";
import { type Advance, type Outcome, Subdomain } from "../src/model/subdomain.js";
import type { SharedChannels } from "./shared-channels.js";
import { ThreadCommunicator } from "./thread-communicator.js";

export interface WorkerTask {
  port: MessagePort;
}

export interface SubdomainService {
  /** `processModule` is the URL of a module whose `createProcesses` reads the setup's `processes`. */
  start(packedSetup: Uint8Array, processModule: string, channels: SharedChannels, rank: number): Promise<void>;
  advance(mostSteps: number): Advance;
  finish(): Outcome;
}

export interface ProcessModule {
  createProcesses: (setup: SubdomainSetup) => Process[];
}

export default async function serveSubdomain({ port }: WorkerTask): Promise<void> {
  let subdomain: Subdomain;
  const service: SubdomainService = {
    async start(packedSetup, processModule, channels, rank): Promise<void> {
      const setup = unpack(packedSetup) as SubdomainSetup;
      const { createProcesses } = (await import(processModule)) as ProcessModule;
      subdomain = new Subdomain(setup, new ThreadCommunicator(channels, rank), createProcesses(setup));
    },
    advance: (mostSteps) => subdomain.advance(mostSteps),
    finish: () => subdomain.finish(),
  };
  expose(service, port);
  await once(port, "close");
}
