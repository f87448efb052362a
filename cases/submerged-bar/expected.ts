// A height runs from the lowest to the highest level of three periods. The records' clock is fitted once, at the first gauge.
import { interpolate } from "../../src/forcing/interpolation.js";
import { rootMeanSquare } from "../measures.js";
import type { Verification } from "../verification.js";

const PERIOD = 2.02;

function heightOf(levels: number[]): number {
  return Math.max(...levels) - Math.min(...levels);
}

export const submergedBar: Verification = {
  data: "data/waves/bar",
  async measure({ run, pairs }) {
    const gauges = [...(await run()).stations()].map(([name, { time, level }]) => {
      const measured = pairs(`data/waves/bar/${name}.txt`).map(([at, centimetres]) => [at, centimetres / 100]);
      return {
        name,
        miss:
          heightOf(level.filter((_, row) => time[row] > 17 * PERIOD)) / heightOf(measured.map(([, value]) => value)) -
          1,
        misfit: (shift: number): number =>
          rootMeanSquare(measured.map(([at, value]) => interpolate(time, at + shift, (row) => level[row]) - value)) /
          rootMeanSquare(measured.map(([, value]) => value)),
      };
    });
    const shift = Array.from({ length: 202 }, (_, index) => 1 - index / 100).reduce((best, other) =>
      gauges[0].misfit(other) < gauges[0].misfit(best) ? other : best,
    );
    return [
      ...gauges.map(({ name, miss }) => ({
        quantity: `height at ${name}, relative`,
        error: Math.abs(miss),
        limit: 0.15,
      })),
      {
        quantity: "level over its rms, at the worst gauge",
        error: Math.max(...gauges.map(({ misfit }) => misfit(shift))),
      },
    ];
  },
};
