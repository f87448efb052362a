// stations.csv: a row for each time and station.
import { closeSync, openSync, writeFileSync } from "node:fs";
import Papa from "papaparse";
import { OUTPUT_VARIABLES, type OutputRecord } from "../model/recorder.js";

export class StationsFile {
  readonly #descriptor: number;
  readonly #names: string[];
  readonly #start: number;

  /** `start` is in milliseconds since 1970. */
  constructor(path: string, names: string[], start: number) {
    this.#descriptor = openSync(path, "w");
    // A name that a spreadsheet would run as a formula gets an apostrophe in front.
    this.#names = names.map((name) => Papa.unparse([[name]], { escapeFormulae: /^[=@\t\r]|^[+-](?![\w. ]*$)/ }));
    this.#start = start;
    writeFileSync(this.#descriptor, `time,time_s,station,${OUTPUT_VARIABLES.map(({ name }) => name).join(",")}\n`);
  }

  /** Numbers get the digits that read back as the same double. */
  append(records: OutputRecord[]): void {
    const rows = records.flatMap(({ time, values }) => {
      const moment = new Date(this.#start + Math.round(1000 * time)).toISOString().replace(".000Z", "Z");
      const seconds = Number(time.toPrecision(14));
      return this.#names.map((name, station) => {
        const cells = values.map((column) => (Number.isNaN(column[station]) ? "" : column[station]));
        return `${moment},${seconds},${name},${cells.join(",")}\n`;
      });
    });
    writeFileSync(this.#descriptor, rows.join(""));
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
