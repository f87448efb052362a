// The files of a run while it goes.
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { Document, isScalar, visit } from "yaml";
import type { Plan } from "../case/plan.js";
import { messageOf } from "../input/errors.js";
import type { Records } from "../model/recording/recorder.js";
import { cellVariables, columnVariables, type OutputVariable } from "../model/recording/variables.js";
import { createFieldsFile } from "../output/fields-file.js";
import { clearFolder, RESULT_FILES } from "../output/folder.js";
import type { NetcdfWriter } from "../output/netcdf.js";
import { StationsFile } from "../output/stations-file.js";
import type { Summary } from "../output/summary.js";
import { VERSION } from "../version.js";

/** The case with its defaults, and with paths that hold from the results folder, so that it runs again as it is. */
function caseAsRun({ source, definition }: Plan, folder: string): string {
  const document = new Document(definition, { aliasDuplicateObjects: false });
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && key.value === "file" && isScalar(value) && typeof value.value === "string")
        value.value = relative(folder, source.resolve(String(value.value), []));
    },
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  document.commentBefore = ` The case as Halocline ${VERSION} ran it. Durations are in seconds.`;
  return document.toString({ lineWidth: 0 });
}

export class Results {
  readonly #folder: string;
  #stations: StationsFile | undefined;
  #profiles: StationsFile | undefined;
  #fields: NetcdfWriter | undefined;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async open(plan: Plan): Promise<void> {
    const { mesh, crs, start, stations, settings, triangulation } = plan;
    clearFolder(this.#folder);
    this.#write("case", (path) => writeFileSync(path, caseAsRun(plan, this.#folder)));
    const { outputs, layers } = settings;
    const names = stations.map(({ name }) => name);
    const openTable = (file: "stations" | "profiles", variables: OutputVariable[]): StationsFile =>
      this.#write(file, (path) => new StationsFile(path, names, start, variables));
    if (stations.length > 0) this.#stations = openTable("stations", columnVariables(outputs));
    if (settings.profileInterval < Infinity) this.#profiles = openTable("profiles", cellVariables(outputs));
    if (settings.fieldInterval === Infinity) return;
    const bed = Float64Array.from(triangulation.modelNode, (node) => (node < 0 ? NaN : plan.initial.bed[node]));
    this.#fields = await this.#write("fields", (path) =>
      createFieldsFile(path, {
        mesh,
        crs,
        bed,
        start,
        title: plan.definition.title,
        layerCount: layers.count,
        outputs,
      }),
    );
  }

  append({ stations, profiles, fields }: Records): void {
    this.#write("stations", () => this.#stations?.append(stations));
    this.#write("profiles", () => this.#profiles?.append(profiles));
    for (const { time, values } of fields) this.#write("fields", () => this.#fields?.appendRecord(time, values));
  }

  summarise(summary: Summary): void {
    this.#write("summary", (path) => writeFileSync(path, `${JSON.stringify(summary, undefined, 2)}\n`));
  }

  close(): void {
    this.#write("stations", () => this.#stations?.close());
    this.#write("profiles", () => this.#profiles?.close());
    this.#write("fields", () => this.#fields?.close());
  }

  #write<Result>(file: keyof typeof RESULT_FILES, write: (path: string) => Result): Result {
    const path = join(this.#folder, RESULT_FILES[file]);
    try {
      return write(path);
    } catch (cause) {
      // HDF5 reports a whole stack of calls; the system's own words are the useful part.
      const reason = /error message = '([^']*)'/.exec(messageOf(cause))?.[1] ?? messageOf(cause);
      throw new Error(`cannot write ${path}: ${reason}`, { cause });
    }
  }
}
