// Times whole processes by the wall clock.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatTable } from "../src/output/wording.js";

const ROUNDS = 3;
export const HALOCLINE = fileURLToPath(new URL("../../bundle/src/cli/main.js", import.meta.url));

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
export function medians(round: () => number[], count: number = ROUNDS): number[] {
  const rounds = Array.from({ length: count }, round);
  return rounds[0].map(
    (_, column) => rounds.map((figures) => figures[column]).sort((left, right) => left - right)[count >> 1],
  );
}

/** `step` replaces that of its input files [s]. */
export function schismSeconds(schism: Peer, deck: string, scratch: string, step?: number): number {
  const folder = unpackDeck(schism, deck, scratch);
  const settings = join(folder, "param.nml");
  if (step) writeFileSync(settings, readFileSync(settings, "utf8").replace(/^(\s*dt\s*=\s*)\S+/m, `$1${step}.0`));
  mkdirSync(join(folder, "outputs"), { recursive: true });
  const seconds = secondsOf([...ONE_CORE, schism.executable], folder);
  // SCHISM can stop on an error with status 0.
  if (!readFileSync(join(folder, "outputs/mirror.out"), "utf8").includes("Run completed successfully"))
    throw new Error("SCHISM did not finish its run");
  return seconds;
}

/** Whole processes on one core. `scale` turns seconds into the figure that `heading` names. */
export function race(
  heading: string[],
  scale: number,
  caseIn: (scratch: string) => string,
  peerName: string,
  peerSeconds: ((scratch: string) => number) | undefined,
): string {
  const [ours, peer] = inScratch((scratch) => {
    const command = [process.execPath, HALOCLINE, "run", caseIn(scratch), "--out", join(scratch, "results")];
    return medians(() => [
      secondsOf([...ONE_CORE, ...command, "--overwrite", "--workers", "1"]),
      peerSeconds?.(scratch) ?? NaN,
    ]);
  });
  const rows = Object.entries({ Halocline: ours, [peerName]: peer }).flatMap(([name, seconds]) =>
    seconds > 0 ? [[name, (scale * seconds).toPrecision(3)]] : [],
  );
  const verdict =
    peer > 0
      ? `On one core Halocline is ${(peer / ours).toFixed(1)} times as fast as ${peerName}`
      : `Pass --${peerName.toLowerCase()} PATH for the ratio to ${peerName}`;
  return `${formatTable([heading, ...rows])}\n${verdict}`;
}
