// Shinnecock Inlet for three days at a 120 s step: whole processes by the wall clock, on one core.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatTable } from "../src/cli/format.js";
import { exampleFile } from "../src/run/examples.js";

const DAYS = 3;
const ROUNDS = 3;
const HALOCLINE = fileURLToPath(new URL("../src/cli/main.js", import.meta.url));

export interface Peer {
  executable: string;
  /** A folder with its input files; by default those in HALOCLINE_DATA. */
  deck: string | undefined;
}

/** Where taskset exists, it holds the main thread and the compiler's threads to the same core too. */
const ONE_CORE = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];

function secondsOf([command, ...parameters]: string[], folder?: string): number {
  const began = performance.now();
  const { status, stderr, error } = spawnSync(command, parameters, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`${[command, ...parameters].join(" ")} failed: ${error?.message ?? stderr}`);
  return (performance.now() - began) / 1000;
}

function schismSeconds({ executable, deck }: Peer, data: string, scratch: string): number {
  const folder = join(scratch, "shinnecock-schism");
  if (deck) cpSync(deck, folder, { recursive: true });
  else secondsOf(["tar", "-xf", join(data, "peers/decks.tar.xz"), "-C", scratch, "shinnecock-schism"]);
  mkdirSync(join(folder, "outputs"), { recursive: true });
  const seconds = secondsOf([...ONE_CORE, executable], folder);
  // SCHISM can stop on an error with status 0.
  if (!readFileSync(join(folder, "outputs/mirror.out"), "utf8").includes("Run completed successfully"))
    throw new Error("SCHISM did not finish its run");
  return seconds;
}

export function benchmarkShinnecock(data: string, schism: Peer | undefined): string {
  const scratch = mkdtempSync(join(tmpdir(), "halocline-bench-"));
  try {
    const ours = (workers: number): string[] => [
      process.execPath,
      HALOCLINE,
      "run",
      exampleFile("shinnecock"),
      "--out",
      join(scratch, "results"),
      "--overwrite",
      "--workers",
      String(workers),
    ];
    // The rounds alternate, so that a machine whose speed drifts slows all alike.
    const rounds = Array.from({ length: ROUNDS }, () => [
      secondsOf([...ONE_CORE, ...ours(1)]),
      secondsOf(ours(2)),
      schism ? schismSeconds(schism, data, scratch) : NaN,
    ]);
    const [oneCore, twoWorkers, peer] = rounds[0].map(
      (_, column) => rounds.map((round) => round[column]).sort((left, right) => left - right)[ROUNDS >> 1],
    );
    const table = formatTable([
      ["Shinnecock", "Seconds per simulated day"],
      ["Halocline, one core", (oneCore / DAYS).toFixed(2)],
      ["Halocline, two workers", (twoWorkers / DAYS).toFixed(2)],
      ...(schism ? [["SCHISM, one core", (peer / DAYS).toFixed(2)]] : []),
    ]);
    return `${table}\n${schism ? `On one core Halocline is ${(peer / oneCore).toFixed(1)} times as fast as SCHISM` : "Pass --schism PATH for the ratio to SCHISM"}`;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
