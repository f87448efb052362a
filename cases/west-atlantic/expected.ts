// Against NOAA's gauges on the open coast and on islands: those that have a node at least 20 m deep within 20 km.
import { compare } from "../../src/analysis/compare.js";
import { readText } from "../../src/input/text.js";
import { findNamedTable, pointsIn } from "../../src/mesh/points.js";
import { metresBetween } from "../../src/mesh/polylines.js";
import { median, volumeBudget } from "../measures.js";
import type { Trial, Verification } from "../verification.js";

const GAUGES = "data/west-atlantic/observed_constituents.csv";
const OPEN_WATER = { depth: 20, distance: 20_000 };

export const westAtlantic: Verification = {
  data: GAUGES,
  async measure({ run, dataFile, isLong }) {
    const file = dataFile(GAUGES);
    const trial = await run();
    const { x, y, bed } = await trial.fields();
    const gauges = pointsIn(findNamedTable(readText(file), file)!, file, "lonlat");
    const isExposed = (gauge: (typeof gauges)[number]): boolean =>
      bed.some(
        (height, node) =>
          -height >= OPEN_WATER.depth &&
          metresBetween([gauge.x, gauge.y], [x[node], y[node]], true) <= OPEN_WATER.distance,
      );
    const exposed = new Set(gauges.filter(isExposed).map(({ name }) => name));
    const medianError = async ({ folder }: Trial, wave: string, all: boolean = false): Promise<number> =>
      median(
        (await compare(folder, [file]))
          .filter(({ station }) => all || exposed.has(station))
          .map(({ constituents }) => constituents[wave].error),
      );
    return [
      {
        quantity: `median M2 error at ${exposed.size} open-coast and island gauges [m]`,
        error: await medianError(trial, "M2"),
        limit: 0.06,
      },
      { quantity: "the same for K1 [m]", error: await medianError(trial, "K1") },
      { quantity: `median M2 error at all ${gauges.length} gauges [m]`, error: await medianError(trial, "M2", true) },
      ...(isLong
        ? [
            {
              quantity: "median M2 error at the former, without the potential [m]",
              error: await medianError(await run({ "physics.tidalPotential": false }), "M2"),
            },
          ]
        : []),
      volumeBudget(trial),
    ];
  },
};
