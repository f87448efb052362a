// Numbers and tables for people.
import { SECONDS_PER_DAY } from "../input/times.js";

export function formatDuration(seconds: number): string {
  const [size, unit] = (
    [
      [SECONDS_PER_DAY, "d"],
      [3600, "h"],
      [60, "min"],
    ] as const
  ).find(([length]) => seconds >= 2 * length) ?? [1, "s"];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

export function formatBytes(bytes: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(bytes) / 3)));
  return `${Number((bytes / 1000 ** power).toPrecision(2))} ${["B", "kB", "MB", "GB", "TB"][power]}`;
}

export function formatNumber(value: number, digits: number = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** "1 worker", "3,070 nodes". */
export function countOf(count: number, thing: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${thing}${count === 1 ? "" : "s"}`;
}

export function formatTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
