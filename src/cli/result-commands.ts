// export, harmonics and compare.
import { compare, type CompareOptions } from "../analysis/compare.js";
import { exportFields, type ExportOptions } from "../analysis/export.js";
import { readSeries, type SeriesOptions } from "../analysis/series.js";
import { analyseTide, type TideOptions } from "../analysis/tides.js";
import { InputError } from "../input/errors.js";
import { answer, formatNumber, formatTable } from "./format.js";

interface Json {
  json?: boolean;
}

export function exportCommand(folder: string, options: ExportOptions): void {
  console.log(`Wrote ${exportFields(folder, options).join(" and ")}`);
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
  const skills = comparisons.flatMap(({ station, skill }) =>
    skill
      ? [
          [
            station,
            String(skill.count),
            ...[skill.bias, skill.rmse, skill.correlation, skill.skill].map((value) => formatNumber(value)),
          ],
        ]
      : [],
  );
  const waves = comparisons.flatMap(({ station, constituents }) =>
    Object.entries(constituents).map(([name, { model, observed, error }], index) => [
      index === 0 ? station : "",
      name,
      model.amplitude.toFixed(3),
      observed.amplitude.toFixed(3),
      model.phase.toFixed(1),
      observed.phase.toFixed(1),
      error.toFixed(3),
    ]),
  );
  const tables = [
    [["Station", "Values", "Bias", "RMSE", "Correlation", "Skill"], ...skills],
    [["Station", "Constituent", "Amplitude", "observed", "Lag", "observed", "Error"], ...waves],
  ];
  answer(options.json, comparisons, () =>
    tables
      .filter(({ length }) => length > 1)
      .map(formatTable)
      .join("\n\n"),
  );
}
