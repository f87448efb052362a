#!/usr/bin/env node
// The command line. Each command loads only the code that it needs.
import { Command, CommanderError, Option } from "commander";
import { PARTITION_METHODS } from "../../partitioner/index.js";
import { EXPORT_FORMATS, MESH_OUTPUT_FORMATS } from "../output/formats.js";
import { DATE_ORDERS } from "../input/dates.js";
import { InputError, messageOf } from "../input/errors.js";
import { EXIT } from "../run/exit-status.js";
import { RunStopped } from "../run/failures.js";
import { VERSION } from "../version.js";
import { count, positive, seconds, zone } from "./arguments.js";

/** An action that imports its module when it is called. */
function lazily<Module extends Record<Name, (...parameters: never[]) => unknown>, Name extends string>(
  load: () => Promise<Module>,
  name: Name,
): (...parameters: unknown[]) => Promise<void> {
  return async (...parameters) => void (await (await load())[name](...(parameters as never[])));
}

const caseCommands = (): Promise<typeof import("./case-commands.js")> => import("./case-commands.js");
const clusterCommands = (): Promise<typeof import("./cluster-commands.js")> => import("./cluster-commands.js");
const resultCommands = (): Promise<typeof import("./result-commands.js")> => import("./result-commands.js");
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
  .option("--resume", "continue from the newest whole checkpoint in the folder")
  .addOption(workers)
  .addOption(partitioner)
  .option("--listen <HOST:PORT>", "wait there until `halocline worker`s have given --workers threads")
  .option("--threads <N>", "with --listen, how many of them to run here", count)
  .option("--stop-after <DURATION>", "then write a checkpoint, and exit with status 3", seconds)
  .action(lazily(caseCommands, "runCommand"));

program
  .command("worker")
  .description("work for a run that listens")
  .argument("<HOST:PORT>")
  .option("--threads <N>", "the most to offer; by default 1", count)
  .option(
    "--listen <HOST:PORT>",
    "where other workers reach this one; by default on the interface that leads to the run",
  )
  .action(lazily(clusterCommands, "workerCommand"));

program
  .command("slurm")
  .description("print a batch script that checkpoints before the time limit and requeues")
  .argument("<CASE>", "case file")
  .option("--workers <N>", "MPI ranks; by default what the case justifies", count)
  .option("--nodes <N>", "machines", count)
  .option("--time <DURATION>", "limit of each job; by default 12h", seconds)
  .option("--partition <NAME>", "Slurm's queue")
  .option("--account <NAME>", "Slurm's account")
  .option("--mpi <PLUGIN>", "pmix for Open MPI (the default), or pmi2 for MPICH")
  .option("--out <DIR>", "results folder")
  .action(lazily(clusterCommands, "slurmCommand"));

program
  .command("scale")
  .description("measure how a case scales, and predict it for many ranks")
  .argument("<CASE>", "case file")
  .option("--workers <N,N,...>", "by default 1, 2, 4 and so on up to the cores", (text) => text.split(",").map(count))
  .option("--weak", "refine the mesh with the workers")
  .option("--duration <DURATION>", "run only this much of the case", seconds)
  .option("--launcher <COMMAND>", "start MPI ranks with this, such as 'mpirun -n {n}'")
  .option("--latency <MICROSECONDS>", "of the network in the prediction; by default 2", positive)
  .option("--bandwidth <GB/S>", "of that network; by default 10", positive)
  .option("--out <DIR>", "by default NAME-scaling beside NAME.yaml")
  .addOption(json)
  .action(lazily(clusterCommands, "scaleCommand"));

program
  .command("export")
  .description("write a run's fields in another format")
  .argument("<DIR>", "results folder")
  .addOption(
    new Option("--to <FORMAT>", "vtk is for ParaView, and geojson has the particles' tracks")
      .choices(EXPORT_FORMATS)
      .default("netcdf"),
  )
  .option("--out <PATH>", "by default among the results")
  .option("--overwrite", "replace what is there")
  .action(lazily(resultCommands, "exportCommand"));

/** How to read a gauge's file, and what tide to look for. */
function withSeriesOptions(command: Command): Command {
  return command
    .option("--constituents <M2,S2,...>", "by default the usual ones that the record can tell apart", (text) =>
      text.split(","),
    )
    .addOption(
      new Option("--phases <KIND>", "by default greenwich, for a series with dates").choices(["greenwich", "start"]),
    )
    .option("--from <DURATION>", "leave out what comes earlier; for a run, by default its ramp", (text) =>
      Number(text) === 0 ? 0 : seconds(text),
    )
    .option("--column <NAME>", "the file's column or variable", (text) => (/^\d+$/.test(text) ? Number(text) : text))
    .option("--scale <FACTOR>", "of a gauge's values, such as 0.3048 for feet", positive)
    .addOption(new Option("--dates <ORDER>", "for dates such as 03/04/2020").choices(DATE_ORDERS))
    .option("--zone <OFFSET>", "of a gauge's times, such as -05:00", zone)
    .addOption(json);
}

withSeriesOptions(
  program
    .command("harmonics")
    .description("find the tidal constituents of a gauge's file, or of a run's stations")
    .argument("<PATH>", "a series, or a results folder")
    .option("--station <NAME>", "only this one"),
).action(lazily(resultCommands, "harmonicsCommand"));

withSeriesOptions(
  program
    .command("compare")
    .description("compare a run's stations with gauges")
    .argument("<DIR>", "results folder")
    .argument("<GAUGE...>", "a table of constituents, or a series as STATION=FILE")
    .option("--variable <NAME>", "the run's column; by default level")
    .option("--remove-mean", "for a gauge on another datum"),
).action(lazily(resultCommands, "compareCommand"));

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
  .option("--long", "run the cases that take many minutes in full")
  .addOption(workers)
  .addOption(json)
  .action(lazily(caseCommands, "verifyCommand"));

const mesh = program.command("mesh").description("mesh tools");

mesh
  .command("convert")
  .description("write a mesh in another format")
  .argument("<IN>")
  .argument("<OUT>")
  .addOption(new Option("--format <NAME>", "by default what the ending of OUT says").choices(MESH_OUTPUT_FORMATS))
  .option("--overwrite", "replace OUT")
  .action(lazily(meshCommands, "convertCommand"));

mesh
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
    console.error(
      program.opts().debug ? error : `${error instanceof RunStopped ? "note" : "error"}: ${messageOf(error)}`,
    );
    if (error instanceof InputError) process.exitCode = EXIT.badInput;
    else process.exitCode = error instanceof RunStopped && error.isOutOfTime ? EXIT.outOfTime : EXIT.failedRun;
  }
}
