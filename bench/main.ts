import { resolve } from "node:path";
import { Argument, Command } from "commander";
import { BOX_BENCHMARKS } from "./box.js";
import { CLUSTER_BENCHMARKS } from "./cluster.js";
import { KERNEL_BENCHMARKS } from "./kernels.js";
import { PATH_BENCHMARKS } from "./paths.js";
import { REAL_MESH_BENCHMARKS } from "./real-meshes.js";
import { STUDY_BENCHMARKS } from "./studies.js";
import type { Peer } from "./timing.js";
import { WAVE_BENCHMARKS } from "./waves.js";

const BENCHMARKS = {
  ...KERNEL_BENCHMARKS,
  ...REAL_MESH_BENCHMARKS,
  ...BOX_BENCHMARKS,
  ...WAVE_BENCHMARKS,
  ...PATH_BENCHMARKS,
  ...STUDY_BENCHMARKS,
  ...CLUSTER_BENCHMARKS,
};
const NAMES = Object.keys(BENCHMARKS);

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

const options = { schism: peerOf(schism, deck), shyfem: peerOf(shyfem, shyfemDeck), launcher };
for (const name of names) {
  if (name in REAL_MESH_BENCHMARKS && !process.env.HALOCLINE_DATA) {
    console.log(`${name} is skipped: set HALOCLINE_DATA (docs/verification.md)\n`);
    if (schism !== undefined) process.exitCode = 2;
  } else console.log(`${await BENCHMARKS[name](options)}\n`);
}
