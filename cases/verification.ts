// What a case's `expected.ts` is given, and what it gives back.
import type { FieldResults, Profile, StationSeries } from "../src/analysis/read-results.js";
import type { Profiles } from "../src/forcing/field.js";
import type { Columns, Row } from "../src/input/table.js";
import type { Summary } from "../src/output/summary.js";

export interface Trial {
  folder: string;
  summary: Summary;
  fields: () => Promise<FieldResults>;
  stations: () => Map<string, StationSeries>;
  profiles: () => Map<string, Profile[]>;
}

export interface Laboratory {
  /** Whether a case that takes many minutes should be run in full. */
  isLong: boolean;
  /** The path of a file in the folder that HALOCLINE_DATA names. */
  dataFile: (path: string) => string;
  /** Runs the case's file, with some keys replaced: `{ "time.step": 30 }`. */
  run: (changes?: Record<string, unknown>) => Promise<Trial>;
  /** Reads measured profiles as a case's field would, with times from the case's start. The path is as for `table`. */
  profiles: (path: string, column?: number) => Profiles;
  /** Reads the rows of a file that has two numbers in each, and no heading. The path is as for `table`. */
  pairs: (path: string) => number[][];
  /** Reads a table from the folder that HALOCLINE_DATA names. */
  table: <Name extends string>(path: string, columns: Columns<Name>) => Row<Name>[];
}

/** It passes if the error is at most the limit. Without a limit it is only reported. */
export interface Measurement {
  quantity: string;
  error: number;
  limit?: number;
}

export interface Verification {
  /** What the case needs from the folder that HALOCLINE_DATA names. */
  data?: string;
  measure: (laboratory: Laboratory) => Promise<Measurement[]>;
}
