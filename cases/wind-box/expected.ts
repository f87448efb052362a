import { rootMeanSquare } from "../measures.js";
import type { Laboratory, Measurement, Trial, Verification } from "../verification.js";

type Quantity = "level" | "u" | "v";

/** The manual's cell (I, J) is 100 by 50 km, with the level at its centre, u on its west face and v on its south face. */
export function positionOf(quantity: Quantity, column: number, row: number): [number, number] {
  return [(column - (quantity === "u" ? 2 : 1.5)) * 1e5, (row - (quantity === "v" ? 2 : 1.5)) * 5e4];
}

/** Rows of its figures 12 to 14: level and depth means on day 5 at I = 3, 5, ... 19 [1e-4 m, 1e-4 m/s]. */
const PRINTED: [Quantity, row: number, values: number[]][] = [
  ["level", 19, [-227, -216, -212, -210, -210, -208, -206, -204, -189]],
  ["level", 11, [90, 216, 240, 231, 203, 159, 94, 1, -137]],
  ["level", 2, [-164, -160, -164, -169, -175, -183, -194, -208, -221]],
  ["u", 18, [106, 172, 186, 184, 174, 158, 135, 103, 57]],
  ["u", 14, [53, 97, 107, 105, 100, 90, 76, 55, 22]],
  ["u", 3, [-106, -171, -186, -184, -175, -159, -136, -103, -57]],
  ["v", 16, [81, 20, 0, -8, -13, -20, -29, -40, -54]],
  ["v", 11, [133, 33, 0, -12, -21, -31, -45, -66, -94]],
];

/** [mm] and [mm/s] */
const LIMITS = { level: 2, u: 0.5, v: 0.5 };

export async function compareWithTables(
  run: Laboratory["run"],
  quantities: Quantity[],
): Promise<{ trial: Trial; measurements: Measurement[] }> {
  const points = PRINTED.flatMap(([quantity, row, values]) =>
    values.map((value, index) => ({ quantity, value, at: positionOf(quantity, 3 + 2 * index, row) })),
  );
  const trial = await run({
    "output.stations": { every: "5d", at: Object.fromEntries(points.map(({ at }, index) => [index, at])) },
  });
  const stations = trial.stations();
  const measurements = quantities.map((wanted) => {
    const misses = points.flatMap(({ quantity, value }, index) =>
      quantity === wanted ? (stations.get(String(index))?.[quantity][1] ?? NaN) * 1000 - value / 10 : [],
    );
    return {
      quantity: `${wanted} against the printed table, rms [${wanted === "level" ? "mm" : "mm/s"}]`,
      error: rootMeanSquare(misses),
      limit: LIMITS[wanted],
    };
  });
  return { trial, measurements };
}

/** The printed level holds a part that is due to the stratification. */
export const windBox: Verification = {
  measure: async ({ run }) => (await compareWithTables(run, ["u", "v"])).measurements,
};
