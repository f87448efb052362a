// There is no pass mark: the boundary tide gives other models too an M2 about 8 cm high outside the inlet.
import { compare } from "../../src/analysis/compare.js";
import { lagOf, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const GAUGES = "data/shinnecock/observed_constituents.csv";
const OTHERS = ["S2", "N2", "K1", "O1"];

export const shinnecockGauges: Verification = {
  data: GAUGES,
  async measure({ run, dataFile }) {
    const trial = await run();
    const comparisons = await compare(trial.folder, [dataFile(GAUGES)]);
    return [
      ...comparisons.flatMap(({ station, constituents: { M2, ...rest } }) => [
        { quantity: `M2 too high at ${station} [m]`, error: M2.model.amplitude - M2.observed.amplitude },
        { quantity: `M2 too late at ${station} [degrees]`, error: lagOf(M2) },
        {
          quantity: `largest error of the other four at ${station} [m]`,
          error: Math.max(...OTHERS.map((name) => rest[name].error)),
        },
      ]),
      volumeBudget(trial),
    ];
  },
};
