// The system's MPI, called through koffi. Open MPI's handles are the addresses of symbols; MPICH's are fixed integers.
import type { LibraryHandle } from "koffi";
import { messageOf } from "../../src/input/errors.js";
import type { Launch } from "./launcher.js";

const LIBRARY_NAMES: Record<Launch["family"], string[]> = {
  "Open MPI": ["libmpi.so.40", "libmpi.40.dylib", "libmpi.so"],
  MPICH: ["libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib", "libmpi.so"],
};
const MPICH = { world: 0x44000000, byte: 0x4c00010d, noStatuses: 1 };
/** Only the thread that starts MPI calls it. */
const THREAD_FUNNELED = 1;

/** A list of requests, which the library fills in. */
export type Requests = Int32Array | BigUint64Array;

type Call = (...parameters: unknown[]) => number;
/** Sends or receives the bytes of an array that must stay alive, and untouched, until the request is done. */
type Transfer = (data: ArrayBufferView, peer: number, tag: number, requests: Requests, slot: number) => void;

export interface Mpi {
  rank: number;
  size: number;
  newRequests(count: number): Requests;
  /** These two start at once. */
  send: Transfer;
  receive: Transfer;
  /** These two can be started again and again, until they are freed. */
  prepareSend: Transfer;
  prepareReceive: Transfer;
  startAll(requests: Requests): void;
  free(requests: Requests): void;
  areDone(requests: Requests): boolean;
  finalize(): void;
}

/** The cause marks it as bad input. */
function refusal(message: string): Error {
  return new Error(message, { cause: "launch" });
}

async function loadLibrary({
  family,
  launcher,
}: Launch): Promise<{ library: LibraryHandle; addressOf: (symbol: unknown) => bigint }> {
  const { default: koffi } = await import("koffi").catch(() =>
    Promise.reject(refusal("MPI needs the optional package koffi, which is not installed")),
  );
  let problem: unknown;
  for (const name of process.env.HALOCLINE_MPI ? [process.env.HALOCLINE_MPI] : LIBRARY_NAMES[family]) {
    try {
      // Open MPI's plug-ins look for its symbols globally.
      return { library: koffi.load(name, { global: true }), addressOf: koffi.address };
    } catch (error) {
      problem ??= error;
    }
  }
  throw refusal(
    `${launcher} needs the library of ${family}, but ${messageOf(problem)}. Load its module, or set HALOCLINE_MPI to its path`,
  );
}

export async function startMpi(launch: Launch): Promise<Mpi> {
  const { library, addressOf } = await loadLibrary(launch);
  let constants: Record<keyof typeof MPICH, number | bigint> = MPICH;
  try {
    constants = {
      world: addressOf(library.symbol("ompi_mpi_comm_world")),
      byte: addressOf(library.symbol("ompi_mpi_byte")),
      noStatuses: 0,
    };
  } catch {
    // Not Open MPI.
  }
  const { world, byte, noStatuses } = constants;
  const handle = constants === MPICH ? "int" : "uintptr_t";
  // MPI ends the job itself on any error, so no call's status needs a look.
  const declare = (name: string, ...types: string[]): Call => library.func(`MPI_${name}`, "int", types) as Call;
  const answer = new Int32Array(new ArrayBuffer(4));
  const ask = (name: string): number => (declare(name, handle, "void *")(world, answer), answer[0]);
  const mismatch = (finding: string): Error =>
    refusal(
      `${launch.launcher} started ${launch.size} ranks, but ${finding}. Use the launcher that belongs to the library, or set HALOCLINE_MPI to the launcher's library`,
    );
  if (launch.launcher !== "srun" && (constants === MPICH) !== (launch.family === "MPICH"))
    throw mismatch(`the MPI library is not ${launch.family}`);

  declare("Init_thread", "void *", "void *", "int", "void *")(null, null, THREAD_FUNNELED, answer);
  const [rank, size] = [ask("Comm_rank"), ask("Comm_size")];
  const finalize = declare("Finalize");
  if (size !== launch.size || rank !== launch.rank) {
    finalize();
    throw mismatch(`the MPI library sees ${size}`);
  }
  const transfer = (name: string): Transfer => {
    const start = declare(name, "void *", "int", handle, "int", "int", handle, "void *");
    return (data, peer, tag, requests, slot) =>
      start(data, data.byteLength, byte, peer, tag, world, requests.subarray(slot));
  };
  const [startAll, free] = [declare("Startall", "int", "void *"), declare("Request_free", "void *")];
  const testAll = declare("Testall", "int", "void *", "void *", "uintptr_t");
  return {
    rank,
    size,
    newRequests: (count) => (constants === MPICH ? new Int32Array(count) : new BigUint64Array(count)),
    send: transfer("Isend"),
    receive: transfer("Irecv"),
    prepareSend: transfer("Send_init"),
    prepareReceive: transfer("Recv_init"),
    startAll: (requests) => startAll(requests.length, requests),
    free: (requests) => requests.forEach((_: unknown, slot: number) => free(requests.subarray(slot))),
    areDone: (requests) => (testAll(requests.length, requests, answer, noStatuses), answer[0] !== 0),
    finalize,
  };
}
