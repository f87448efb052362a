import { compare } from "../../src/analysis/compare.js";
import { lagOf, median, overshoot, scalarBudgets, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const GAUGES = "data/gauges/chesapeake_constituents.csv";
const SEA_SALINITY = 33;

export const chesapeakeBay: Verification = {
  data: GAUGES,
  async measure({ run, dataFile, isLong }) {
    const trial = await run(isLong ? {} : { "time.duration": "6h" });
    const { records } = await trial.fields();
    const waves = isLong
      ? (await compare(trial.folder, [dataFile(GAUGES)])).map(({ constituents }) => constituents.M2)
      : [];
    const errors = [
      { quantity: `median M2 error at ${waves.length} gauges [m]`, error: median(waves.map(({ error }) => error)) },
      { quantity: "largest M2 error [m]", error: Math.max(...waves.map(({ error }) => error)) },
      {
        quantity: "median M2 amplitude over the observed",
        error: median(waves.map(({ model, observed }) => model.amplitude / observed.amplitude)),
      },
      { quantity: "median M2 lag [degrees]", error: median(waves.map(lagOf)) },
    ];
    return [
      {
        quantity: "salinity outside 0 to 33",
        error: overshoot(
          records.map(({ layers }) => layers.salinity),
          0,
          SEA_SALINITY,
        ),
        limit: 1e-9,
      },
      { quantity: "largest speed at the end [m/s]", error: trial.summary.maxSpeed, limit: 2.5 },
      ...(isLong ? errors : []),
      volumeBudget(trial),
      scalarBudgets(trial),
    ];
  },
};
