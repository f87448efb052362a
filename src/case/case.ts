// Reads a case and turns whatever is wrong with it into a message with file, line and cause.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { distance } from "fastest-levenshtein";

import type * as z from "zod";
import { suggestionIn } from "../forcing/values.js";
import { InputError, type Place } from "../input/errors.js";
import { quote } from "../input/text.js";
import { readCaseFiles } from "./case-files.js";
import { type CaseDefinition, type CaseInput, caseSchema } from "./schema.js";

/** The way to a value, such as ["boundaries", 0, "level"]. */
export type KeyPath = readonly PropertyKey[];

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  object: "keys with values",
  record: "keys with values",
  array: "a list",
  boolean: "true or false",
  string: "text",
  int: "a whole number",
};

function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (value === null || value === undefined) return "empty";
  return Array.isArray(value) ? "a list" : "keys with values";
}

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  const given = `not ${describeValue(issue.input)}`;
  switch (issue.code) {
    case "invalid_type":
      return `should be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, ${given}`;
    case "invalid_value":
      return `should be ${issue.values.map(String).join(" or ")}, ${given}`;
    case "too_small":
      if (issue.origin === "array" || issue.origin === "string")
        return `is too short: it needs a length of at least ${issue.minimum}`;
      return `should be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, ${given}`;
    case "too_big":
      return `should be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}, ${given}`;
    default:
      return undefined;
  }
}

/** How far a value is from one form of a union: a wrong type most of all, then keys that the form does not have. */
function misfit(issues: Issue[]): number {
  const weights = issues.map((issue) => {
    if (issue.path.length > 0) return 1;
    if (issue.code === "unrecognized_keys") {
      const suggestion = suggestionIn(issue.message);
      return 10 * issue.keys.length + Math.min(9, distance(issue.keys[0], suggestion));
    }
    if (issue.code === "invalid_union") return Math.min(...issue.errors.map(misfit));
    return issue.code === "invalid_type" || issue.code === "invalid_value" ? Infinity : 1;
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}

/** The issue to report. A misspelt key comes first, as it often explains a missing one. */
function firstIssue(issues: Issue[], above: KeyPath = []): { path: KeyPath; message: string } {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...above, ...issue.path];
  if (issue.code === "unrecognized_keys") return { path: [...path, issue.keys[0]], message: issue.message };
  if (issue.code === "invalid_union") {
    const [nearest] = issue.errors
      .filter((form) => misfit(form) < Infinity)
      .sort((left, right) => misfit(left) - misfit(right));
    if (nearest) return firstIssue(nearest, path);
  }
  return { path, message: issue.message };
}

export function describePath(path: KeyPath): string {
  return (
    path
      .map((key, depth) => (typeof key === "number" ? `[${key}]` : `${depth > 0 ? "." : ""}${String(key)}`))
      .join("") || "the case"
  );
}

/** A valid case, which remembers where its keys stand. */
export class Case {
  /** As it was written, and with its defaults. */
  readonly input: unknown;
  readonly definition: CaseDefinition;
  /** Undefined for a case that was given as a value. */
  readonly file: string | undefined;
  /** The case file and the files that it has been found to name. */
  readonly inputs: string[];
  readonly #directory: string;
  readonly #placeOf: (path: KeyPath) => Place | undefined;

  private constructor(
    input: unknown,
    directory: string,
    file?: string,
    placeOf: (path: KeyPath) => Place | undefined = (): undefined => undefined,
  ) {
    this.input = input;
    this.file = file;
    this.inputs = file === undefined ? [] : [file];
    this.#directory = directory;
    this.#placeOf = placeOf;
    const result = caseSchema.safeParse(input, { error: wording });
    if (!result.success) {
      const { path, message } = firstIssue(result.error.issues);
      const given = path.reduce(
        (value: unknown, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key],
        input,
      );
      this.fail(path, given === undefined ? "is required" : message);
    }
    if (result.data.include !== undefined) this.fail(["include"], "only works in a case file");
    this.definition = result.data;
  }

  /** Paths in a value are relative to `directory`. */
  static fromValue(input: CaseInput, directory: string = "."): Case {
    return new Case(input, directory);
  }

  /** A folder stands for the case.yaml in it. */
  static fromFile(path: string): Case {
    const file = existsSync(join(path, "case.yaml")) ? join(path, "case.yaml") : path;
    const { input, files, placeOf } = readCaseFiles(file);
    const source = new Case(input, dirname(file), file, placeOf);
    source.inputs.push(...files.slice(1));
    return source;
  }

  /** Another case in its place, whose mistakes are reported at this one's keys. */
  changed(input: unknown): Case {
    return new Case(input, this.#directory, this.file, this.#placeOf);
  }
  /** A file's name, or a case as a value. */
  static from(source: string | CaseInput, directory?: string): Case {
    return typeof source === "string" ? Case.fromFile(source) : Case.fromValue(source, directory);
  }

  placeOf(path: KeyPath): Place | undefined {
    return this.#placeOf(path);
  }

  /** `problem` continues a sentence that starts with the key. */
  fail(path: KeyPath, problem: string): never {
    throw new InputError(`${describePath(path)} ${problem}`, this.placeOf(path));
  }

  /** Where a file that the case names lies. ${NAME} stands for an environment variable. */
  resolve(written: string, path: KeyPath): string {
    const expanded = written.replace(
      /\$\{(\w+)\}/g,
      (_, name: string) =>
        process.env[name] ?? this.fail(path, `needs the environment variable ${name}, which is not set`),
    );
    const file = isAbsolute(expanded) ? expanded : join(this.#directory, expanded);
    this.inputs.push(file);
    return file;
  }
}
