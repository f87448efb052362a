// Runs the cases that have known answers.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { VERIFICATIONS } from "../../cases/index.js";
import type { Laboratory, Measurement } from "../../cases/verification.js";
import { readFields, readProfiles, readStations } from "../analysis/read-results.js";
import { Case } from "../case/case.js";
import { readFieldFile } from "../case/field-files.js";
import { messageOf } from "../input/errors.js";
import { parseTable } from "../input/table.js";
import { readText } from "../input/text.js";
import { exampleFile } from "./examples.js";
import { RunFailure } from "./failures.js";
import { run } from "./run.js";

export interface VerifiedQuantity {
  quantity: string;
  error: number;
  /** The most that the error may be. */
  limit: number;
  verdict: "pass" | "fail";
}

export interface CaseVerdict {
  name: string;
  verdict: "pass" | "fail" | "skipped";
  /** Why it was skipped, or why its run failed. */
  reason?: string;
  quantities: VerifiedQuantity[];
}

export interface VerifyOptions {
  workers?: number;
  /** Called as each case ends. */
  onVerdict?: (verdict: CaseVerdict) => void;
}

function laboratoryFor(name: string, scratch: string, workers: number | undefined): Laboratory {
  const file = exampleFile(name);
  const source = Case.fromFile(file);
  const { definition } = source;
  return {
    async run(changes = {}) {
      const changed: Record<string, unknown> = structuredClone(definition);
      for (const [path, value] of Object.entries(changes)) {
        const keys = path.split(".");
        const parent = keys.slice(0, -1).reduce((section, key) => section[key] as Record<string, unknown>, changed);
        parent[keys[keys.length - 1]] = value;
      }
      const { folder, summary } = await run(changed as typeof definition, {
        directory: dirname(file),
        out: mkdtempSync(join(scratch, "run-")),
        workers,
      });
      return {
        summary,
        fields: () => readFields(folder),
        stations: () => readStations(folder),
        profiles: () => readProfiles(folder),
      };
    },
    profiles(path, column) {
      const content = readFieldFile(source, { file: `\${HALOCLINE_DATA}/${path}`, column }, [], {});
      return "profiles" in content ? content.profiles : source.fail([], `needs profiles in ${path}`);
    },
    table(path, columns) {
      const table = join(process.env.HALOCLINE_DATA ?? "", path);
      return parseTable(readText(table), table, columns);
    },
  };
}

function judge({ quantity, error, limit }: Measurement): VerifiedQuantity {
  return { quantity, error, limit, verdict: error <= limit ? "pass" : "fail" };
}

async function verifyCase(name: string, workers: number | undefined): Promise<CaseVerdict> {
  const { data, measure } = VERIFICATIONS[name];
  if (data && !(process.env.HALOCLINE_DATA && existsSync(join(process.env.HALOCLINE_DATA, data)))) {
    return { name, verdict: "skipped", reason: `set HALOCLINE_DATA to the folder that holds ${data}`, quantities: [] };
  }
  const scratch = mkdtempSync(join(tmpdir(), "halocline-"));
  try {
    const quantities = (await measure(laboratoryFor(name, scratch, workers))).map(judge);
    return { name, verdict: quantities.every(({ verdict }) => verdict === "pass") ? "pass" : "fail", quantities };
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    return { name, verdict: "fail", reason: messageOf(error.cause), quantities: [] };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Runs the named cases, or all, and compares them with their known answers. */
export async function verify(names: string[] = [], { workers, onVerdict }: VerifyOptions = {}): Promise<CaseVerdict[]> {
  names.forEach(exampleFile);
  const verdicts: CaseVerdict[] = [];
  for (const name of names.length > 0 ? names : Object.keys(VERIFICATIONS)) {
    const verdict = await verifyCase(name, workers);
    verdicts.push(verdict);
    onVerdict?.(verdict);
  }
  return verdicts;
}
