// stations.csv, with a row for each time and station, and profiles.csv, with one for each of its layers too.
import { closeSync, openSync, writeFileSync } from "node:fs";
import Papa from "papaparse";
import type { OutputRecord } from "../model/recording/recorder.js";
import type { OutputVariable } from "../model/recording/variables.js";

export class StationsFile {
  readonly #descriptor: number;
  readonly #names: string[];
  readonly #start: number;

  /** `start` is in milliseconds since 1970. */
  constructor(path: string, names: string[], start: number, variables: OutputVariable[]) {
    this.#descriptor = openSync(path, "w");
    // A name that a spreadsheet would run as a formula gets an apostrophe in front.
    this.#names = names.map((name) => Papa.unparse([[name]], { escapeFormulae: /^[=@\t\r]|^[+-](?![\w. ]*$)/ }));
    this.#start = start;
    writeFileSync(this.#descriptor, `time,time_s,station,${variables.map(({ name }) => name).join(",")}\n`);
  }

  /** Numbers get the digits that read back as the same double. */
  append(records: OutputRecord[]): void {
    const rows = records.flatMap(({ time, values }) => {
      const moment = new Date(this.#start + Math.round(1000 * time)).toISOString().replace(".000Z", "Z");
      const seconds = Number(time.toPrecision(14));
      const rowCount = values[0].length / this.#names.length;
      return Array.from(values[0], (_, row) => {
        const cells = values.map((column) => (Number.isNaN(column[row]) ? "" : column[row]));
        const name = this.#names[Math.floor(row / rowCount)];
        // A layer that is dry or below the bed has nothing to show.
        return cells.every((cell) => cell === "") ? "" : `${moment},${seconds},${name},${cells.join(",")}\n`;
      });
    });
    writeFileSync(this.#descriptor, rows.join(""));
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
