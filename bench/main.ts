import { resolve } from "node:path";
import { Argument, Command } from "commander";
import { benchmarkBox } from "./box.js";
import { CLUSTER_BENCHMARKS } from "./cluster.js";
import { benchmarkKernels } from "./kernels.js";
import type { Peer } from "./processes.js";
import { benchmarkShinnecock } from "./shinnecock.js";

const NAMES = ["kernels", "shinnecock", "box", ...Object.keys(CLUSTER_BENCHMARKS)];

const command = new Command("npm run bench --")
  .addArgument(new Argument("[names...]", "the benchmarks to run; by default all").choices(NAMES))
  .option("--schism <PATH>", "a SCHISM executable that runs on one rank, to time in the same run")
  .option("--deck <DIR>", "its input files for Shinnecock; by default those in HALOCLINE_DATA")
  .option("--shyfem <PATH>", "a SHYFEM executable with shypre beside it, to time in the same run")
  .option("--shyfem-deck <DIR>", "its input files for the box; by default those in HALOCLINE_DATA")
  .option(
    "--launcher <COMMAND>",
    "starts MPI ranks, and ends with the flag for their number",
    "mpirun --oversubscribe -n",
  )
  .parse();
const { schism, deck, shyfem, shyfemDeck, launcher } = command.opts<
  Partial<Record<"schism" | "deck" | "shyfem" | "shyfemDeck", string>> & { launcher: string }
>();
const names = command.args.length > 0 ? command.args : NAMES;

function peerOf(executable: string | undefined, folder: string | undefined): Peer | undefined {
  return executable === undefined ? undefined : { executable: resolve(executable), deck: folder };
}

if (names.includes("kernels")) console.log(`${await benchmarkKernels()}\n`);
if (names.includes("shinnecock")) {
  if (process.env.HALOCLINE_DATA) console.log(`${benchmarkShinnecock(peerOf(schism, deck))}\n`);
  else {
    console.log("Shinnecock is skipped: set HALOCLINE_DATA (docs/verification.md)\n");
    if (schism !== undefined) process.exitCode = 2;
  }
}
if (names.includes("box")) console.log(`${benchmarkBox(peerOf(shyfem, shyfemDeck))}\n`);
for (const [name, benchmark] of Object.entries(CLUSTER_BENCHMARKS))
  if (names.includes(name)) console.log(`${benchmark(launcher)}\n`);
