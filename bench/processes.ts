// Times whole processes by the wall clock.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatTable } from "../src/cli/format.js";

const ROUNDS = 3;
export const HALOCLINE = fileURLToPath(new URL("../src/cli/main.js", import.meta.url));

export interface Peer {
  executable: string;
  /** A folder with its input files; by default those in HALOCLINE_DATA. */
  deck: string | undefined;
}

/** Where taskset exists, it holds the main thread and the compiler's threads to the same core too. */
export const ONE_CORE = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];

export function secondsOf([command, ...parameters]: string[], folder?: string, success: number = 0): number {
  const began = performance.now();
  const { status, stderr, error } = spawnSync(command, parameters, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status !== success) throw new Error(`${[command, ...parameters].join(" ")} failed: ${error?.message ?? stderr}`);
  return (performance.now() - began) / 1000;
}

/** Copies a peer's input files into the scratch folder, and returns where they are. */
export function unpackDeck({ deck }: Peer, name: string, scratch: string): string {
  const folder = join(scratch, name);
  if (deck) cpSync(deck, folder, { recursive: true });
  else secondsOf(["tar", "-xf", join(process.env.HALOCLINE_DATA ?? "", "peers/decks.tar.xz"), "-C", scratch, name]);
  return folder;
}

export function inScratch<Result>(use: (scratch: string) => Result): Result {
  const scratch = mkdtempSync(join(tmpdir(), "halocline-bench-"));
  try {
    return use(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Of each figure that a round gives. What is compared alternates, so that drift slows all alike. */
export function medians(round: () => number[]): number[] {
  const rounds = Array.from({ length: ROUNDS }, round);
  return rounds[0].map(
    (_, column) => rounds.map((figures) => figures[column]).sort((left, right) => left - right)[ROUNDS >> 1],
  );
}

/** Seconds of a case on one core, on two workers, and of a peer. */
export function race(
  caseIn: (scratch: string) => string,
  peerSeconds: ((scratch: string) => number) | undefined,
): number[] {
  return inScratch((scratch) => {
    const ours = [
      process.execPath,
      HALOCLINE,
      "run",
      caseIn(scratch),
      "--out",
      join(scratch, "results"),
      "--overwrite",
      "--workers",
    ];
    return medians(() => [
      secondsOf([...ONE_CORE, ...ours, "1"]),
      secondsOf([...ours, "2"]),
      peerSeconds?.(scratch) ?? NaN,
    ]);
  });
}

/** `scale` turns seconds into the figure that `heading` names. */
export function reportRace(
  heading: string[],
  [oneCore, twoWorkers, peer]: number[],
  scale: number,
  peerName: string,
): string {
  const rows = {
    "Halocline, one core": oneCore,
    "Halocline, two workers": twoWorkers,
    [`${peerName}, one core`]: peer,
  };
  const table = formatTable([
    heading,
    ...Object.entries(rows).flatMap(([name, seconds]) => (seconds > 0 ? [[name, (scale * seconds).toFixed(2)]] : [])),
  ]);
  const verdict =
    peer > 0
      ? `On one core Halocline is ${(peer / oneCore).toFixed(1)} times as fast as ${peerName}`
      : `Pass --${peerName.toLowerCase()} PATH for the ratio to ${peerName}`;
  return `${table}\n${verdict}`;
}
