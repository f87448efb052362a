// Starts the workers of a run, or joins those of another process.
import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { Host } from "../../cluster/host.js";
import type { Launch } from "../../cluster/mpi/launcher.js";
import { parseAddress } from "../../cluster/tcp/address.js";
import { InputError } from "../input/errors.js";
import { describeFileProblem } from "../input/text.js";

const processModule = new URL("../case/processes.js", import.meta.url);

export interface TeamOptions {
  /** HOST:PORT. The run then waits there for `workers` threads of other processes. */
  listen?: string;
  /** How many of those this process gives itself; by default none. */
  threads?: number;
  /** Gets remarks on the way: who has joined, what was refused, which checkpoint is used. */
  onNotice?: (text: string) => void;
}

export interface WorkOptions {
  /** The most that it offers; by default one. */
  threads?: number;
  /** HOST:PORT at which the other workers reach it; by default any port of the interface that leads to the coordinator. */
  listen?: string;
  /** Asks the whole run to write a checkpoint and stop. */
  signal?: AbortSignal;
  onNotice?: (text: string) => void;
}

/** Returns what ends the listening. */
export function obeySignal(host: Host, signal: AbortSignal | undefined): () => void {
  const stop = (): void => host.wantStop();
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  return () => signal?.removeEventListener("abort", stop);
}

export function startRank(launch: Launch): Host {
  return new Host({ processModule, threads: 1, launch });
}

export function startTeam(workers: number, folder: string, { listen, threads, onNotice }: TeamOptions): Host {
  if (listen === undefined) {
    if (threads !== undefined) throw new InputError("--threads goes with --listen. On one machine, use --workers");
    return new Host({ processModule, threads: workers });
  }
  const network = { listen: parseAddress(listen), workers, folder: resolve(folder) };
  return new Host({ processModule, threads: Math.min(workers, threads ?? 0), network, onNotice });
}

/** A rank that sees the token in the folder shares its file system. Any other writes by way of the coordinator. */
export async function showFolder(team: Host, folder: string): Promise<void> {
  const token = `.halocline-${randomUUID()}`;
  try {
    writeFileSync(join(folder, token), "");
  } catch (error) {
    throw new InputError(`cannot write results to ${folder}: ${describeFileProblem(error)}`);
  }
  try {
    await team.ask("open", { folder: resolve(folder), token });
  } finally {
    rmSync(join(folder, token), { force: true });
  }
}

/** Serves until the coordinator ends the run. */
export async function serve(host: Host, signal: AbortSignal | undefined): Promise<void> {
  const forget = obeySignal(host, signal);
  try {
    await host.ended;
  } finally {
    forget();
    await host.release();
  }
}

/** Works for the run that listens at HOST:PORT, until that ends. Rejects if it failed. */
export async function work(
  coordinator: string,
  { threads = 1, listen, signal, onNotice }: WorkOptions = {},
): Promise<void> {
  const most = 8 * availableParallelism();
  if (!(Number.isInteger(threads) && threads >= 1 && threads <= most))
    throw new InputError(
      `the number of threads should be a whole number from 1 to ${most} on this machine, not ${threads}`,
    );
  const network = {
    coordinator: parseAddress(coordinator),
    listen: listen === undefined ? undefined : parseAddress(listen),
  };
  await serve(new Host({ processModule, threads, network, onNotice }), signal);
}
