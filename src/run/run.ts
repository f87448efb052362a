import { join, parse } from "node:path";
import { coordinate } from "../../cluster/coordinator.js";
import { ThreadTeam } from "../../cluster/thread-team.js";
import type { CaseInput } from "../case/schema.js";
import { messageOf } from "../input/errors.js";
import { checkFolder } from "../output/folder.js";
import { closeBudget, RESULTS_VERSION, type Summary } from "../output/summary.js";
import { VERSION } from "../version.js";
import { type CaseReport, reportOn } from "./check.js";
import { type CaseOptions, partitionNodes, prepare } from "./prepare.js";
import { Results } from "./results.js";
import { cutIntoSubdomains } from "./subdomains.js";

const PROCESS_MODULE = new URL("../case/processes.js", import.meta.url);

export interface Progress {
  /** Simulated seconds so far, and in all. */
  time: number;
  duration: number;
  steps: number;
}

export interface RunOptions extends CaseOptions {
  /** The results folder; by default NAME-results beside the case file NAME.yaml, or `results` for a value. */
  out?: string;
  /** Replace the results that the folder holds. */
  overwrite?: boolean;
  /** Stops the run within a moment. It fails, and keeps its output so far. */
  signal?: AbortSignal;
  /** Called once the case has been accepted, with what `check` would report. */
  onStart?: (report: CaseReport) => void;
  /** Called a few times a second. */
  onProgress?: (progress: Progress) => void;
}

export interface RunResult {
  folder: string;
  summary: Summary;
}

/** A run that started but did not finish. The command line exits with status 1. */
export class RunFailure extends Error {
  override readonly name: string = "RunFailure";
  /** Holds the output so far. */
  readonly folder: string;

  constructor(cause: unknown, folder: string) {
    super(`${messageOf(cause)}.\nThe output so far is in ${folder}`, { cause });
    this.folder = folder;
  }
}

function defaultFolder(file: string | undefined): string {
  return file === undefined ? "results" : join(parse(file).dir, `${parse(file).name}-results`);
}

/** Runs a case file, or a case given as a value. Rejects with an InputError before the first step, later with a RunFailure. */
export async function run(source: string | CaseInput, options: RunOptions = {}): Promise<RunResult> {
  const began = performance.now();
  const { plan, workers } = await prepare(source, options);
  const { partitioner } = plan.definition.solver;
  const folder = options.out ?? defaultFolder(plan.source.file);
  checkFolder(folder, options.overwrite ?? false, plan.source.inputs);

  const team = new ThreadTeam(workers);
  const results = new Results(folder);
  try {
    const { part } = await partitionNodes(plan.triangulation, workers, partitioner);
    const { setups, layout } = cutIntoSubdomains(plan, part, workers);
    options.onStart?.(reportOn(plan, workers));
    // The workers load their subdomains while the files are opened. A failure there is met just below.
    const starting = team.start(setups.splice(0), PROCESS_MODULE);
    starting.catch(() => undefined);
    await results.open(plan);
    try {
      await starting;
      const started = performance.now();
      const { steps, digest, maxSpeed, balances, solver, warnings } = await coordinate(
        team,
        layout,
        options.signal,
        (records, time, steps) => {
          results.append(records);
          options.onProgress?.({ time, duration: plan.settings.duration, steps });
        },
      );
      const ended = performance.now();
      const summary: Summary = {
        resultsVersion: RESULTS_VERSION,
        halocline: VERSION,
        nodes: plan.mesh.x.length,
        triangles: plan.triangulation.meshCell.length,
        layers: plan.settings.layers.count,
        steps,
        workers,
        transport: team.transport,
        partitioner,
        digest,
        maxSpeed,
        budgets: Object.fromEntries(
          Object.entries(balances).map(([name, balance]) => [name, closeBudget(balance)]),
        ) as Summary["budgets"],
        solver,
        warnings,
        seconds: { total: (ended - began) / 1000, stepping: (ended - started) / 1000 },
        peakMemoryBytes: 1024 * process.resourceUsage().maxRSS,
      };
      results.summarise(summary);
      return { folder, summary };
    } catch (error) {
      throw new RunFailure(error, folder);
    }
  } finally {
    await team.close();
    results.close();
  }
}
