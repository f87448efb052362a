// Table 1 of the paper. The run finds the current and the set-down itself, and the ray crosses those.
import { readRays } from "../../src/analysis/read-results.js";
import { interpolate } from "../../src/forcing/interpolation.js";
import { largestSize, lastRecord } from "../measures.js";
import type { Verification } from "../verification.js";

const PLACES = [0, 211.17, 402.74, 613.55, 723.77];
/** Angles are from the x axis [degrees], and the rest is in metres and seconds. */
const TABLE = {
  y: [0, 372.62, 641.11, 872.24, 969.03],
  distance: [0, 428.48, 758.46, 1071.5, 1218.3],
  angle: [60, 53.51, 46.666, 37.557, 31.72],
  rayAngle: [63.224, 57.385, 51.315, 43.54, 38.907],
  length: [98.709, 91.635, 82.905, 69.477, 59.927],
  spacing: [1, 1.1964, 1.3874, 1.6091, 1.7273],
  height: [1, 0.91866, 0.86927, 0.85039, 0.86628],
  setDown: [0.052248, 0.052682, 0.053411, 0.055334, 0.057931],
  current: [1.0046, 1.005, 1.0059, 1.0087, 1.0127],
};

type Columns = Partial<Record<keyof typeof TABLE, number[]>>;

function worstMiss(x: number[], columns: Columns): number {
  return largestSize(
    Object.entries(columns).flatMap(([name, values]) =>
      TABLE[name as keyof Columns].map(
        (printed, row) => (interpolate(x, PLACES[row], (index) => values[index]) - printed) / (printed || 1),
      ),
    ),
  );
}

const fromAxis = (direction: number): number => 270 - direction;

export const refraction: Verification = {
  async measure({ run }) {
    const trial = await run();
    const [{ x, y, distance, direction, ray_direction, length, spacing, height }] = readRays(trial.folder).values();
    const fields = await trial.fields();
    const { level, v, scalars } = lastRecord(fields);
    const row = [...fields.x.keys()].filter((node) => fields.y[node] === 0);
    const along = (values: Float64Array): number[] => row.map((node) => values[node]);
    const onRay = {
      y: y.map((north) => north - y[0]),
      angle: direction.map(fromAxis),
      rayAngle: ray_direction.map(fromAxis),
    };
    const onMesh = {
      height: along(scalars.wave_height),
      length: along(scalars.wave_length),
      angle: along(scalars.wave_direction).map(fromAxis),
    };
    const flow = { setDown: along(level).map((value) => -value), current: along(v) };
    return [
      {
        quantity: "the ray, at its worst entry, relative",
        error: worstMiss(x, { ...onRay, distance, length, spacing, height }),
        limit: 1e-4,
      },
      {
        quantity: "height, length and angle on the mesh, likewise",
        error: worstMiss(along(fields.x), onMesh),
        limit: 0.02,
      },
      { quantity: "set-down and current, likewise", error: worstMiss(along(fields.x), flow), limit: 0.02 },
    ];
  },
};
