// A scaling study as a table of numbers and as a picture.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import type { TopLevelSpec } from "vega-lite";
import { renderChart } from "../../pictures/chart.js";
import type { ScalingStudy } from "./rows.js";

export const ACTIVITIES = ["compute", "solver", "halo", "waiting", "output"] as const;

export function describePrediction({ network: { latency, bandwidth } }: ScalingStudy): string {
  return `Predicted rows are not measurements. They are for the case's own mesh, on a network of ${Number((1e6 * latency).toPrecision(3))} microseconds and ${bandwidth / 1e9} GB/s`;
}

function chartOf(study: ScalingStudy): TopLevelSpec {
  const { rows, isWeak } = study;
  const counts = [...new Set(rows.map(({ workers }) => workers))];
  const x = {
    field: "workers",
    type: "quantitative",
    scale: { type: "log", base: 2, nice: false },
    axis: { values: counts },
    title: "Workers",
  } as const;
  const size = { width: 340, height: 260 };
  return {
    title: {
      text: `${isWeak ? "Weak" : "Strong"} scaling`,
      subtitle: rows.some(({ kind }) => kind === "predicted") ? describePrediction(study) : "",
      anchor: "start",
    },
    resolve: { scale: { color: "independent" } },
    hconcat: [
      {
        ...size,
        data: {
          values: [...rows, ...counts.map((workers) => ({ kind: "ideal", workers, speedUp: workers / counts[0] }))],
        },
        mark: { type: "line", point: true },
        encoding: {
          x,
          y: { field: "speedUp", type: "quantitative", scale: { type: "log", base: 2 }, title: "Speed-up" },
          color: {
            field: "kind",
            scale: { domain: ["measured", "predicted", "ideal"], range: ["#1b4f9c", "#d9730d", "#bbbbbb"] },
            title: null,
          },
          strokeDash: {
            field: "kind",
            scale: {
              domain: ["measured", "predicted", "ideal"],
              range: [
                [1, 0],
                [6, 4],
                [1, 0],
              ],
            },
            legend: null,
          },
        },
      },
      {
        ...size,
        data: {
          values: rows.flatMap(({ kind, workers, seconds }) =>
            ACTIVITIES.map((activity) => ({ run: `${workers}, ${kind}`, activity, seconds: seconds[activity] })),
          ),
        },
        mark: "bar",
        encoding: {
          y: { field: "run", sort: null, title: "Workers" },
          x: { field: "seconds", type: "quantitative", stack: "normalize", title: "Share of a step" },
          color: { field: "activity", scale: { domain: [...ACTIVITIES] }, title: null },
        },
      },
    ],
  };
}

export async function writeStudy(study: ScalingStudy): Promise<void> {
  const table = study.rows.map(({ kind, workers, triangles, seconds, speedUp, efficiency }) => ({
    kind,
    workers,
    triangles,
    step_s: seconds.total,
    ...Object.fromEntries(ACTIVITIES.map((activity) => [`${activity}_s`, seconds[activity]])),
    speed_up: speedUp,
    efficiency,
  }));
  writeFileSync(join(study.folder, "scaling.csv"), `${Papa.unparse(table, { newline: "\n" })}\n`);
  writeFileSync(join(study.folder, "scaling.svg"), await renderChart(chartOf(study)));
}
