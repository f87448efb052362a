// The files of a run while it goes.
import { existsSync, renameSync, rmSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { Document, isScalar, visit } from "yaml";
import type { FieldStore, Stretch } from "../../cluster/commands.js";
import { checksumOf } from "../../cluster/saved-state.js";
import { inBlocks } from "../../cluster/shelf.js";
import { lastRecordIn } from "../analysis/read-results.js";
import type { Plan } from "../case/plan.js";
import { recordCountOf } from "../input/dataset.js";
import { InputError } from "../input/errors.js";
import { openClassicNetcdf } from "../input/netcdf-classic.js";
import { describeFileProblem } from "../input/text.js";
import { openZarr } from "../input/zarr.js";
import {
  cellVariables,
  columnVariables,
  mapVariables,
  regionColumns,
  transectColumns,
} from "../model/recording/variables.js";
import { addVariable, describeFields, describeGrid, type FieldsHeader, TIME } from "../output/fields-file.js";
import { RESULT_FILES } from "../output/folder.js";
import { replaceFile } from "../output/growing-file.js";
import { NetcdfWriter } from "../output/netcdf.js";
import { StationsFile } from "../output/stations-file.js";
import type { Summary } from "../output/summary.js";
import { ZarrWriter } from "../output/zarr.js";
import { VERSION } from "../version.js";

interface Writers {
  stations?: StationsFile;
  profiles?: StationsFile;
  transects?: StationsFile;
  regions?: StationsFile;
  fields?: NetcdfWriter;
  store?: ZarrWriter;
}

type Output = keyof Writers;
const TABLES = ["stations", "profiles", "transects", "regions"] as const;
const NAME_HEADINGS = { stations: "station", profiles: "station", transects: "transect", regions: "region" };

/** How far each output had got, in bytes or records, and a digest of what its columns are. */
export type OutputMarks = Partial<Record<Output, { length: number; columns: string }>>;

function lengthOf(output: Output, path: string): number {
  if (output === "store") return recordCountOf(openZarr(path, TIME));
  if (output !== "fields") return statSync(path).size;
  const file = openClassicNetcdf(path);
  return Math.min(recordCountOf(file), Math.floor((statSync(path).size - file.recordStart) / file.recordBytes));
}

/** The name of a file that has lost some of what it held then. */
export function findShortOutput(folder: string, marks: OutputMarks): string | undefined {
  const short = (Object.keys(marks) as Output[]).find((output) => {
    const path = join(folder, RESULT_FILES[output]);
    return existsSync(path) && lengthOf(output, path) < (marks[output]?.length ?? 0);
  });
  return short && RESULT_FILES[short];
}

function headerOf({ mesh, crs, start, settings, triangulation, initial, definition }: Plan): FieldsHeader {
  const bed = Float64Array.from(triangulation.modelNode, (node) => (node < 0 ? NaN : initial.bed[node]));
  return {
    mesh,
    crs,
    bed,
    start,
    title: definition.title,
    layerCount: settings.layers.count,
    outputs: settings.outputs,
  };
}

/** The names and headings of each table that the run writes. */
function tablesOf({
  stations,
  transectNames,
  definition,
  scalars,
  settings,
}: Plan): Partial<Record<(typeof TABLES)[number], [string[], string[]]>> {
  const [columns, cells] = [columnVariables, cellVariables].map((list) =>
    list(settings.outputs).map(({ name }) => name),
  );
  const names = stations.map(({ name }) => name);
  return {
    stations: names.length > 0 ? [names, columns] : undefined,
    regions: definition.output.regions && [Object.keys(definition.output.regions.at), regionColumns(settings.outputs)],
    profiles: settings.profileInterval < Infinity ? [names, cells] : undefined,
    transects:
      transectNames.length > 0
        ? [transectNames, transectColumns(scalars.filter(({ role }) => role === "carried").map(({ name }) => name))]
        : undefined,
  };
}

/** The case with its defaults, and with paths that hold from the results folder, so that it runs again as it is. */
export function caseAsRun({ source, definition }: Plan, folder: string): string {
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
  readonly #plan: Plan;
  /** Of each output that the run writes. */
  readonly #columns: Map<Output, string> = new Map();
  /** What a resumed run keeps. */
  readonly #kept: OutputMarks = {};
  readonly #writers: Writers = {};

  /** A resumed run has `marks`, and is refused if it cannot add to the files. Nothing is written yet. */
  constructor(folder: string, plan: Plan, machines: number, marks?: OutputMarks) {
    const {
      settings,
      definition: {
        output: { fields },
      },
    } = plan;
    const [columns, cells] = [columnVariables, cellVariables].map((list) =>
      list(settings.outputs).map(({ name }) => name),
    );
    const add = (output: Output, ...headings: string[][]): unknown =>
      this.#columns.set(output, checksumOf(JSON.stringify(headings)));
    this.#folder = folder;
    this.#plan = plan;
    for (const [output, table] of Object.entries(tablesOf(plan))) if (table) add(output as Output, ...table);
    const usual = marks?.store ? "zarr" : marks?.fields || machines === 1 ? "netcdf" : "zarr";
    if (fields !== "none")
      add((fields.format ?? usual) === "zarr" ? "store" : "fields", columns, settings.layers.count > 1 ? cells : []);
    for (const [output, digest] of marks ? this.#columns : []) {
      const path = join(folder, RESULT_FILES[output]);
      if (!existsSync(path)) continue;
      if (marks?.[output]?.columns !== digest)
        throw new InputError(
          `cannot resume: ${path} has other stations or variables than the case now writes. Move it away, and a new one will start at the checkpoint`,
        );
      this.#kept[output] = marks[output];
    }
  }

  /** The files that a resumed run starts anew. */
  get newFiles(): string[] {
    return [...this.#columns.keys()].filter((output) => !this.#kept[output]).map((output) => RESULT_FILES[output]);
  }

  /** Returns where the ranks write the fields, if they do. */
  open(): FieldStore | undefined {
    const plan = this.#plan;
    const table =
      (output: (typeof TABLES)[number]) =>
      (path: string, kept?: number): StationsFile => {
        const [names, headings] = tablesOf(plan)[output] as string[][];
        return new StationsFile(path, names, plan.start, [NAME_HEADINGS[output], ...headings], kept);
      };
    const openers: { [Name in Output]: (path: string, kept?: number) => Writers[Name] } = {
      stations: table("stations"),
      profiles: table("profiles"),
      transects: table("transects"),
      regions: table("regions"),
      fields: (path, kept) =>
        kept === undefined
          ? NetcdfWriter.create(path, describeFields(headerOf(plan)))
          : NetcdfWriter.reopen(path, kept),
      store: (path, kept) =>
        kept === undefined
          ? ZarrWriter.create(path, describeFields(headerOf(plan)), inBlocks(plan.mesh.x.length).blockSize)
          : ZarrWriter.reopen(path, TIME, kept),
    };
    this.#write("case", (path) => replaceFile(path, caseAsRun(plan, this.#folder)));
    for (const output of this.#columns.keys())
      this.#write(output, (path) =>
        Object.assign(this.#writers, { [output]: openers[output](path, this.#kept[output]?.length) }),
      );
    const { store } = this.#writers;
    return (
      store && {
        chunkPaths: store.chunkPaths.map((path) => `${RESULT_FILES.store}/${path}`),
        nextRecord: store.length,
        isDurable: plan.definition.output.checkpoint !== "none",
      }
    );
  }

  append({
    records,
    storedRecords,
    writeFailure,
  }: Pick<Stretch, "storedRecords" | "writeFailure"> & Partial<Stretch>): void {
    const { fields, store } = this.#writers;
    for (const output of TABLES) this.#write(output, () => this.#writers[output]?.addRows(records?.[output] ?? []));
    for (const { time, values } of records?.fields ?? []) {
      this.#write("fields", () => fields?.append([Float64Array.of(time), ...values]));
      store?.begin(time);
    }
    this.#write("store", () => store?.commit(storedRecords));
    if (writeFailure !== undefined) throw new Error(writeFailure);
  }

  /** Puts all that has been written on the disk, for a checkpoint. */
  mark(): OutputMarks {
    return Object.fromEntries(
      [...this.#columns].map(([output, columns]) => {
        const writer = this.#writers[output];
        this.#write(output, () => writer?.sync());
        return [output, { length: writer?.length, columns }];
      }),
    );
  }

  /** It holds one map at a time. */
  async writeMaps(fetch: (index: number) => Promise<Float64Array>): Promise<void> {
    const { maps, outputs, layers } = this.#plan.settings;
    const variables = mapVariables(maps, outputs, layers.count);
    if (variables.length === 0) return;
    const { dataset, onNodes } = describeGrid(headerOf(this.#plan));
    if (variables.some(({ isLayered }) => isLayered)) dataset.dimensions.set("layer", layers.count);
    for (const variable of variables)
      addVariable(
        dataset,
        variable.name,
        variable.isLayered ? ["node", "layer"] : ["node"],
        undefined,
        onNodes(variable),
      );
    const draft = join(this.#folder, `${RESULT_FILES.maps}.partial`);
    let file: NetcdfWriter | undefined;
    try {
      this.#write("maps", () => (file = NetcdfWriter.create(draft, dataset)));
      for (const index of variables.keys()) {
        const values = await fetch(index);
        this.#write("maps", () => file?.fill(values));
      }
      this.#write("maps", (path) => renameSync(draft, path));
    } finally {
      file?.close();
      rmSync(draft, { force: true });
    }
  }

  /** Over the last of the fields, once that has been written. */
  async writeRays(): Promise<void> {
    const { rays, triangulation, settings } = this.#plan;
    if (!rays) return;
    const { RAY_COLUMNS, traceRays } = await import("../analysis/rays.js");
    const traced = traceRays(triangulation, lastRecordIn(this.#folder), settings.gravity, rays);
    const rows = [["ray", ...RAY_COLUMNS], ...traced.flatMap((ray, index) => ray.map((row) => [index + 1, ...row]))];
    this.#write("rays", (path) => replaceFile(path, rows.map((row) => `${row.join()}\n`).join("")));
  }

  summarise(summary: Summary): void {
    this.#write("summary", (path) => replaceFile(path, `${JSON.stringify(summary, undefined, 2)}\n`));
  }

  close(): void {
    for (const output of [...TABLES, "fields"] as const) this.#write(output, () => this.#writers[output]?.close());
  }

  #write(file: keyof typeof RESULT_FILES, write: (path: string) => unknown): void {
    const path = join(this.#folder, RESULT_FILES[file]);
    try {
      write(path);
    } catch (cause) {
      throw new Error(`cannot write ${path}: ${describeFileProblem(cause)}`, { cause });
    }
  }
}
