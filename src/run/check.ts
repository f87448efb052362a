import type { Plan } from "../case/plan.js";
import type { CaseInput } from "../case/schema.js";
import { TIME_ROUND_OFF } from "../model/clock.js";
import { OUTPUT_VARIABLES } from "../model/recorder.js";
import { type CaseOptions, partitionNodes, prepare } from "./prepare.js";

/** Fitted to the peak memory of runs from 6,000 to 2 million triangles [bytes]. */
const MEMORY = { process: 190e6, worker: 15e6, triangle: 3600 };
/** A time, a name and some 20 characters for each number [bytes]. */
const STATION_ROW = 40 + 20 * OUTPUT_VARIABLES.length;

/** What is known of a valid case before its first step. */
export interface CaseReport {
  nodes: number;
  triangles: number;
  crs: string;
  durationSeconds: number;
  /** Left out with an automatic step. */
  steps?: number;
  workers: number;
  stations: number;
  /** Estimates. */
  memoryBytes: number;
  diskBytes: number;
  /** What was assumed. */
  notes: string[];
  /** What is allowed but may not be meant. */
  warnings: string[];
}

export function reportOn(
  { mesh, triangulation, crs, settings, stations, notes, warnings }: Plan,
  workers: number,
): CaseReport {
  const { duration, step, fieldInterval, stationInterval } = settings;
  const triangles = triangulation.meshCell.length;
  const meshBytes = 28 * mesh.x.length + 4 * mesh.cellNodes.length;
  const fieldBytes =
    fieldInterval === Infinity
      ? 0
      : meshBytes + (Math.ceil(duration / fieldInterval) + 1) * 8 * OUTPUT_VARIABLES.length * mesh.x.length;
  return {
    nodes: mesh.x.length,
    triangles,
    crs,
    durationSeconds: duration,
    steps: step === "auto" ? undefined : Math.ceil((duration / step) * (1 - TIME_ROUND_OFF)),
    workers,
    stations: stations.length,
    memoryBytes: MEMORY.process + MEMORY.worker * workers + MEMORY.triangle * triangles,
    diskBytes: fieldBytes + (Math.floor(duration / stationInterval) + 1) * stations.length * STATION_ROW,
    notes,
    warnings,
  };
}

/** Reads and tests all that a run would, and writes nothing. Rejects with an InputError. */
export async function check(source: string | CaseInput, options: CaseOptions = {}): Promise<CaseReport> {
  const { plan, workers } = await prepare(source, options);
  await partitionNodes(plan.triangulation, 1, plan.definition.solver.partitioner);
  return reportOn(plan, workers);
}
