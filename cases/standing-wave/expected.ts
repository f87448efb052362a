// Linear theory: the square of the frequency is g k tanh(k h).
import { fittedSlope, GRAVITY, largestSize, volumeBudget } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

export const standingWave: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    for (const wavenumber of [0.5, 1, 2, 3]) {
      const period = (2 * Math.PI) / Math.sqrt(GRAVITY * wavenumber * Math.tanh(wavenumber));
      const trial = await run({
        "mesh.rectangle.size": [Math.PI / wavenumber, 0.3 / wavenumber],
        "time.duration": 10 * period,
        "time.step": period / 100,
        "initial.level": `0.001 * cos(${wavenumber} * x)`,
        "output.stations.at.wall": [0, 0.15 / wavenumber],
      });
      const { time, level } = trial.stations().get("wall") ?? { time: [], level: [] };
      const crossings = time.slice(1).flatMap((after, index) => {
        const share = level[index] / (level[index] - level[index + 1]);
        return share >= 0 && share < 1 ? time[index] + share * (after - time[index]) : [];
      });
      const error = Math.abs((2 * fittedSlope([...crossings.keys()], crossings)) / period - 1);
      measurements.push({ quantity: `period at kh = ${wavenumber}, relative`, error, limit: 0.01 });
      if (wavenumber < 3) continue;
      const amplitude = largestSize(level.filter((_, index) => time[index] > 9 * period));
      measurements.push(
        { quantity: "amplitude after ten periods, relative", error: Math.abs(amplitude / 0.001 - 1), limit: 0.02 },
        volumeBudget(trial),
      );
    }
    return measurements;
  },
};
