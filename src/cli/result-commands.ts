// report, plot, export, harmonics and compare.
import { compare, type CompareOptions } from "../analysis/compare.js";
import { exportFields, type ExportOptions } from "../analysis/export.js";
import { readSeries, type SeriesOptions } from "../analysis/series.js";
import { analyseTide, type TideOptions } from "../analysis/tides.js";
import { InputError } from "../input/errors.js";
import { formatTable } from "../output/wording.js";
import type { PlotOptions } from "../pictures/plot.js";
import { skillTables } from "../pictures/report-tables.js";
import type { ReportOptions } from "../pictures/report.js";
import { type Json, answer } from "./print.js";

export async function reportCommand(folder: string, options: ReportOptions): Promise<void> {
  console.log(`Wrote ${await (await import("../pictures/report.js")).report(folder, options)}. Open it in a browser`);
}

export async function plotCommand(
  folder: string,
  { stations, ...options }: Omit<PlotOptions, "stations"> & { stations?: string[] | true },
): Promise<void> {
  const files = await (
    await import("../pictures/plot.js")
  ).plot(folder, { ...options, stations: stations === true ? [] : stations });
  console.log(`Wrote ${files[0]}${files.length > 1 ? ` to ${files.at(-1)}` : ""}`);
}

export async function exportCommand(folder: string, options: ExportOptions): Promise<void> {
  console.log(`Wrote ${(await exportFields(folder, options)).join(" and ")}`);
}

export async function harmonicsCommand(
  path: string,
  options: SeriesOptions & TideOptions & Json & { station?: string },
): Promise<void> {
  const all = await readSeries(path, options);
  const chosen = all.filter(({ name, times }) => times.length > 0 && name === (options.station ?? name));
  if (chosen.length === 0)
    throw new InputError(
      `${path} has no values${options.station === undefined ? "" : ` for ${options.station}, only for ${all.map(({ name }) => name).join(", ")}`}`,
    );
  const analyses = chosen.map((series) => analyseTide(series, options));
  const rows = analyses.flatMap(({ name, mean, constituents, residualRms }) => [
    [name, "mean", mean.toFixed(4), ""],
    ...Object.entries(constituents).map(([wave, { amplitude, phase }]) => [
      "",
      wave,
      amplitude.toFixed(4),
      phase.toFixed(1),
    ]),
    ["", "residual rms", residualRms.toFixed(4), ""],
  ]);
  const isGreenwich = options.phases !== "start" && chosen[0].start !== undefined;
  answer(options.json, analyses, () =>
    formatTable([
      ["Series", "Constituent", "Amplitude", `${isGreenwich ? "Greenwich lag" : "Lag from the start"} [degrees]`],
      ...rows,
    ]),
  );
}

export async function compareCommand(folder: string, gauges: string[], options: CompareOptions & Json): Promise<void> {
  const comparisons = await compare(folder, gauges, options);
  answer(options.json, comparisons, () =>
    skillTables(comparisons)
      .map(({ rows }) => formatTable(rows))
      .join("\n\n"),
  );
}
