import { resolve } from "node:path";
import { Command } from "commander";
import { benchmarkKernels } from "./kernels.js";
import { benchmarkShinnecock } from "./shinnecock.js";

const { schism, deck } = new Command("npm run bench --")
  .option("--schism <PATH>", "a SCHISM executable that runs on one rank, to time in the same run")
  .option("--deck <DIR>", "its input files for Shinnecock; by default those in HALOCLINE_DATA")
  .parse()
  .opts<{ schism?: string; deck?: string }>();

console.log(`${await benchmarkKernels()}\n`);
const data = process.env.HALOCLINE_DATA;
if (data)
  console.log(benchmarkShinnecock(data, schism === undefined ? undefined : { executable: resolve(schism), deck }));
else {
  console.log("Shinnecock is skipped: set HALOCLINE_DATA (docs/verification.md)");
  if (schism !== undefined) process.exitCode = 2;
}
