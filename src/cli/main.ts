#!/usr/bin/env node
// The command line. Each command loads only the code that it needs.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { PARTITION_METHODS } from "../../partitioner/index.js";
import { InputError, messageOf } from "../input/errors.js";
import { VERSION } from "../version.js";

const EXIT = { failedRun: 1, badInput: 2 };

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It should be a whole number from 1.");
  return Number(text);
}

/** An action that imports its module when it is called. */
function lazily<Module extends Record<Name, (...parameters: never[]) => unknown>, Name extends string>(
  load: () => Promise<Module>,
  name: Name,
): (...parameters: unknown[]) => Promise<void> {
  return async (...parameters) => void (await (await load())[name](...(parameters as never[])));
}

const caseCommands = (): Promise<typeof import("./case-commands.js")> => import("./case-commands.js");
const meshCommands = (): Promise<typeof import("./mesh-commands.js")> => import("./mesh-commands.js");
const workers = new Option("--workers <N>", "worker threads; by default what the cores and the mesh justify").argParser(
  count,
);
const partitioner = new Option("--partitioner <NAME>", "how to cut the mesh").choices(PARTITION_METHODS);
const json = new Option("--json", "answer in JSON");

const program = new Command("halocline")
  .description("A parallel coastal and estuarine ocean model")
  .version(VERSION)
  .option("--debug", "show the stack trace of an error")
  .exitOverride();

program
  .command("run")
  .description("run a case")
  .argument("<CASE>", "case file")
  .option("--out <DIR>", "results folder; by default NAME-results beside NAME.yaml")
  .option("--overwrite", "replace the results that the folder holds")
  .addOption(workers)
  .addOption(partitioner)
  .action(lazily(caseCommands, "runCommand"));

program
  .command("check")
  .description("find all that can be found before the first step; estimate memory and disk")
  .argument("<CASE>", "case file")
  .addOption(workers)
  .addOption(json)
  .action(lazily(caseCommands, "checkCommand"));

program
  .command("init")
  .description("list the examples, or copy one to start from")
  .argument("[EXAMPLE]")
  .argument("[DIR]", "by default the example's name")
  .action(lazily(caseCommands, "initCommand"));

program
  .command("verify")
  .description("run cases with known answers")
  .argument("[NAME...]", "by default all")
  .addOption(workers)
  .addOption(json)
  .action(lazily(caseCommands, "verifyCommand"));

program
  .command("mesh")
  .description("mesh tools")
  .command("info")
  .description("format, counts, boundaries and quality of a mesh")
  .argument("<FILE>")
  .addOption(json)
  .action(lazily(meshCommands, "infoCommand"));

program
  .command("partition")
  .description("cut a mesh as a run would, and report edge cut and imbalance")
  .argument("<MESH>")
  .requiredOption("--parts <N>", "number of parts", count)
  .addOption(partitioner)
  .addOption(json)
  .action(lazily(meshCommands, "partitionCommand"));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else {
    console.error(program.opts().debug ? error : `error: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failedRun;
  }
}
