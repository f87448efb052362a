import type { Verification } from "../verification.js";

/** The manual's cell (I, J) is 100 by 50 km, with u on its west face and v on its south face. */
export function facePosition(component: "u" | "v", column: number, row: number): [number, number] {
  return component === "u" ? [(column - 2) * 1e5, (row - 1.5) * 5e4] : [(column - 1.5) * 1e5, (row - 2) * 5e4];
}

/** Rows of its figures 13 and 14: depth means on day 5 at I = 3, 5, ... 19 [1e-4 m/s]. */
const PRINTED: ["u" | "v", row: number, values: number[]][] = [
  ["u", 18, [106, 172, 186, 184, 174, 158, 135, 103, 57]],
  ["u", 14, [53, 97, 107, 105, 100, 90, 76, 55, 22]],
  ["u", 3, [-106, -171, -186, -184, -175, -159, -136, -103, -57]],
  ["v", 16, [81, 20, 0, -8, -13, -20, -29, -40, -54]],
  ["v", 11, [133, 33, 0, -12, -21, -31, -45, -66, -94]],
];

export const windBox: Verification = {
  async measure({ run }) {
    const points = PRINTED.flatMap(([component, row, values]) =>
      values.map((value, index) => ({ component, value, at: facePosition(component, 3 + 2 * index, row) })),
    );
    const stations = (
      await run({
        "output.stations": { every: "5d", at: Object.fromEntries(points.map(({ at }, index) => [index, at])) },
      })
    ).stations();
    return (["u", "v"] as const).map((wanted) => {
      const misses = points.flatMap(({ component, value }, index) =>
        component === wanted ? (stations.get(String(index))?.[component][1] ?? NaN) * 1000 - value / 10 : [],
      );
      return {
        quantity: `${wanted} against the printed table, rms [mm/s]`,
        error: Math.hypot(...misses) / Math.sqrt(misses.length),
        limit: 0.5,
      };
    });
  },
};
