// Drives a team of subdomains through a run and puts what they report back into global order.
// Its numerical half, the coarse levels of the free-surface solve, runs inside rank 0 (src/model/solver/hierarchy.ts).
import { createHash } from "node:crypto";
import { place } from "../src/mesh/lists.js";
import { BlowUp } from "../src/model/domain.js";
import type { OutputRecord, Records } from "../src/model/recording/recorder.js";
import type { SubdomainSetup } from "../src/model/setup.js";
import type { Advance, Outcome } from "../src/model/subdomain.js";

/** How often the workers report. The length of a stretch never changes a result. */
const STRETCH_SECONDS = 0.2;

/** The workers of a run, on any transport. Answers come in rank order. */
export interface Team {
  readonly transport: string;
  start(setups: SubdomainSetup[], processModule: URL): Promise<void>;
  advance(mostSteps: number): Promise<Advance[]>;
  finish(): Promise<Outcome[]>;
  close(): Promise<void>;
}

/** Where each subdomain's values belong in a global array. */
export interface Placement {
  count: number;
  byRank: Int32Array[];
  /** Places that repeat another, across a periodic boundary. */
  twins?: [copy: number, original: number][];
}

/** Nodes are the own ones, in the user's order. Subdomains share the triangles along their borders. */
export type Layout = Record<"node" | "triangle" | "station", Placement>;

/** Gets the records of each stretch in global order, with the time and the count of steps at its end. */
export type Listener = (records: Records, time: number, steps: number) => void;

export interface RunOutcome extends Omit<Outcome, "state"> {
  steps: number;
  /** SHA-256 of the final state. */
  digest: string;
}

function assemble(parts: Float64Array[], { count, byRank, twins = [] }: Placement, width: number): Float64Array {
  const whole = new Float64Array(count * width).fill(NaN);
  parts.forEach((values, rank) => place(values, byRank[rank], whole, width));
  for (const [copy, original] of twins) whole.copyWithin(copy * width, original * width, (original + 1) * width);
  return whole;
}

function mergeRecords(reports: Records[], kind: keyof Records, placement: Placement): OutputRecord[] {
  const holder = placement.byRank.findIndex((items) => items.length > 0);
  if (holder < 0) return [];
  return reports[holder][kind].map(({ time, values }, index) => ({
    time,
    values: values.map(({ length }, variable) =>
      assemble(
        reports.map((report) => report[kind][index].values[variable]),
        placement,
        length / placement.byRank[holder].length,
      ),
    ),
  }));
}

function digestOf(outcomes: Outcome[], layout: Layout): string {
  const hash = createHash("sha256");
  outcomes[0].state.forEach(({ at, width }, field) => {
    hash.update(
      assemble(
        outcomes.map(({ state }) => state[field].values),
        layout[at],
        width,
      ),
    );
  });
  return hash.digest("hex");
}

/** Steps a started team to the end. The listener writes one stretch while the workers compute the next. */
export async function coordinate(
  team: Team,
  layout: Layout,
  signal: AbortSignal | undefined,
  listener: Listener,
): Promise<RunOutcome> {
  let stretch = 1;
  let asked = performance.now();
  let steps = 0;
  let pending: Promise<Advance[]> | undefined = team.advance(stretch);
  while (pending) {
    const reports: Advance[] = await pending;
    const { time, isFinished, blowUp } = reports[0];
    const seconds = (performance.now() - asked) / 1000;
    const taken = reports[0].steps - steps;
    steps += taken;
    if (taken > 0) stretch = Math.ceil(Math.min(4 * stretch, (taken * STRETCH_SECONDS) / seconds));
    asked = performance.now();
    pending = isFinished || blowUp !== undefined || signal?.aborted ? undefined : team.advance(stretch);
    // If the listener throws, nobody awaits this stretch.
    pending?.catch(() => undefined);

    const stations = mergeRecords(reports, "stations", layout.station);
    const profiles = mergeRecords(reports, "profiles", layout.station);
    listener({ stations, profiles, fields: mergeRecords(reports, "fields", layout.node) }, time, steps);
    if (blowUp !== undefined) throw new BlowUp(blowUp);
    if (!pending && !isFinished) throw new Error(`the run was stopped at t = ${Number(time.toPrecision(9))} s`);
  }
  const outcomes = await team.finish();
  const { maxSpeed, balances, solver, warnings } = outcomes[0];
  return { steps, digest: digestOf(outcomes, layout), maxSpeed, balances, solver, warnings };
}
