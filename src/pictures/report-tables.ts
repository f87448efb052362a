// A run's summary and its skill, in words and tables.
import type { Comparison } from "../analysis/compare.js";
import type { Summary } from "../output/summary.js";
import { countOf, formatBytes, formatDuration, formatNumber } from "../output/wording.js";
import type { Table } from "./report-content.js";

export function skillTables(comparisons: Comparison[]): Table[] {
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
  return [
    {
      caption: "Against the gauges' series, in their unit. The skill is Willmott's index",
      rows: [["Station", "Values", "Bias", "RMSE", "Correlation", "Skill"], ...skills],
    },
    {
      caption: "Tidal constituents, with lags in degrees",
      rows: [["Station", "Constituent", "Amplitude", "observed", "Lag", "observed", "Error"], ...waves],
    },
  ].filter(({ rows }) => rows.length > 1);
}

export function describeSummary({
  nodes,
  triangles,
  layers,
  steps,
  workers,
  transport,
  seconds,
  halocline,
  meshes,
  warnings,
}: Summary): string[] {
  const size = [
    countOf(nodes, "node"),
    countOf(triangles, "triangle"),
    layers > 1 ? countOf(layers, "layer") : "depth-averaged",
  ].join(", ");
  return [
    `${size}${meshes ? `, on the last of ${meshes} meshes` : ""}. ${countOf(steps, "step")} took ${formatDuration(seconds.total)} on ${countOf(workers, "worker")} (${transport}) with Halocline ${halocline}.`,
    ...warnings.map((warning) => `Warning: ${warning}.`),
  ];
}

export function budgetTable({ budgets }: Summary): Table {
  const rows = Object.entries(budgets).map(([name, { initial, inflow, final, relativeError }]) => [
    name,
    ...[initial, inflow, final].map((amount) => amount.toExponential(5)),
    relativeError.toExponential(1),
  ]);
  return {
    caption: "Volumes are in m³, and a scalar in its own unit times m³",
    rows: [["Budget", "At the start", "Net inflow", "At the end", "Relative error"], ...rows],
  };
}

export function timingTable({ parts, seconds, solver, peakMemoryBytes }: Summary): Table {
  const rows = parts.map(({ nodes, haloNodes, seconds: own }, worker) => [
    ...[worker, nodes, haloNodes].map(String),
    ...Object.values(own).map((spent) => spent.toFixed(2)),
  ]);
  return {
    caption: `Setting up took ${formatDuration(seconds.setUp)} and stepping ${formatDuration(seconds.stepping)}, in ${formatBytes(peakMemoryBytes)}. A solve of the surface took ${formatNumber(solver.iterations / (solver.solves || 1), 2)} iterations`,
    rows: [
      ["Worker", "Nodes", "Halo nodes", ...Object.keys(parts[0].seconds).map((activity) => `${activity} [s]`)],
      ...rows,
    ],
  };
}
