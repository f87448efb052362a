// Kuo, Nichols and Lewis find the mean concentration highest near the null point, where the landward current at the bed
// ends, and both farther seaward with more river water. The sea lies at x = 0.
import { readMaps } from "../../src/analysis/read-results.js";
import { scalarBudgets } from "../measures.js";
import type { Laboratory, Measurement, Verification } from "../verification.js";

/** The discharge [m3 s-1] and its mud [kg m-3]. */
const RIVERS = { low: [23, 0.04], high: [122, 0.132] };
/** Half the length of the measured maximum [km]. */
const NEAR = 15;

async function measureAt(
  run: Laboratory["run"],
  name: keyof typeof RIVERS,
): Promise<{ places: number[]; rows: Measurement[] }> {
  const [discharge, mud] = RIVERS[name];
  const trial = await run({ "boundaries.1.discharge": discharge, "boundaries.1.sediment.mud": mud });
  const { x, y, layerCount, maps } = readMaps(trial.folder);
  const bank = [...x.keys()].filter((node) => y[node] < 0).sort((left, right) => x[left] - x[right]);
  const [current, concentration] = [maps.mean_layer_u, maps.mean_layer_mud].map((cells) =>
    bank.map((node) => cells[(node + 1) * layerCount - 1]),
  );
  const highest = Math.max(...concentration);
  const places = [current.findLastIndex((speed) => speed > 0), concentration.indexOf(highest)].map(
    (index) => x[bank[index]] / 1000,
  );
  const [nullPoint, maximum] = places;
  return {
    places,
    rows: [
      {
        quantity: `${name} flow: from the null point at ${nullPoint.toFixed(1)} km to the maximum [km]`,
        error: Math.abs(maximum - nullPoint),
        limit: NEAR,
      },
      { quantity: `${name} flow: the river's concentration over the maximum`, error: mud / highest, limit: 0.9 },
      scalarBudgets(trial),
    ],
  };
}

export const turbidityMaximum: Verification = {
  async measure({ run }) {
    const [low, high] = [await measureAt(run, "low"), await measureAt(run, "high")];
    const shifts = ["null point", "maximum"].map((name, index) => ({
      quantity: `landward shift of the ${name} with more river water [km]`,
      error: high.places[index] - low.places[index],
      limit: -5,
    }));
    return [...low.rows, ...high.rows, ...shifts];
  },
};
