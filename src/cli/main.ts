#!/usr/bin/env node
// The command line. Each command loads only the code that it needs.
import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../input/errors.js";
import { EXIT } from "../run/exit-status.js";
import { RunStopped } from "../run/failures.js";
import { VERSION } from "../version.js";
import { defineMeshCommands } from "./definitions/meshes.js";
import { defineResultCommands } from "./definitions/results.js";
import { defineRunCommands } from "./definitions/runs.js";

const program = new Command("halocline")
  .description("A parallel coastal and estuarine ocean model")
  .version(VERSION)
  .option("--debug", "show the stack trace of an error")
  .exitOverride();

for (const define of [defineRunCommands, defineResultCommands, defineMeshCommands]) define(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else {
    console.error(
      program.opts().debug ? error : `${error instanceof RunStopped ? "note" : "error"}: ${messageOf(error)}`,
    );
    if (error instanceof InputError) process.exitCode = EXIT.badInput;
    else process.exitCode = error instanceof RunStopped && error.isOutOfTime ? EXIT.outOfTime : EXIT.failedRun;
  }
}
