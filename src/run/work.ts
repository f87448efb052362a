import { availableParallelism } from "node:os";
import { Host } from "../../cluster/host.js";
import { parseAddress } from "../../cluster/tcp/address.js";
import { InputError } from "../input/errors.js";
import { serve } from "./team.js";

export interface WorkOptions {
  /** The most that it offers; by default one. */
  threads?: number;
  /** HOST:PORT at which the other workers reach it; by default any port of the interface that leads to the coordinator. */
  listen?: string;
  /** Asks the whole run to write a checkpoint and stop. */
  signal?: AbortSignal;
  onNotice?: (text: string) => void;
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
  await serve(new Host({ threads, network, onNotice }), signal);
}
