// Each mark and gauge is compared with the nearest node that the flood reached.
import { readMaps } from "../../src/analysis/read-results.js";
import { nodeNear, rootMeanSquare, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

export const malpasset: Verification = {
  data: "data/malpasset",
  async measure({ run, table }) {
    const trial = await run();
    const results = readMaps(trial.folder);
    const { max_level: level, arrival_time: arrival } = results.maps;
    const points = table("data/malpasset/measurements.csv", {
      id: [],
      x_m: [],
      y_m: [],
      max_water_level_m: [],
      arrival_time_s: [],
    }).map((row) => {
      const node = nodeNear(results, row.number("x_m"), row.number("y_m"), (candidate) => arrival[candidate] >= 0);
      return { row, node, isMark: row.isEmpty("arrival_time_s"), miss: level[node] - row.number("max_water_level_m") };
    });
    const [marks, gauges] = [true, false].map((kind) => points.filter(({ isMark }) => isMark === kind));
    return [
      {
        quantity: `${marks.length} high-water marks, rms [m]`,
        error: rootMeanSquare(marks.map(({ miss }) => miss)),
        limit: 3.5,
      },
      { quantity: "peaks at the scale model's gauges, rms [m]", error: rootMeanSquare(gauges.map(({ miss }) => miss)) },
      ...gauges.map(({ row, node }) => ({
        quantity: `arrival at ${row.text("id")}, measured ${row.number("arrival_time_s")} [s]`,
        error: arrival[node],
      })),
      volumeBudget(trial),
    ];
  },
};
