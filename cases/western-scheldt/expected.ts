import { compare } from "../../src/analysis/compare.js";
import { lagOf, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const GAUGES = "data/western-scheldt/observed_constituents.csv";
const UPSTREAM = ["Vlissingen", "Terneuzen", "Walsoorden", "Antwerpen Prosperpolder"];

export const westernScheldt: Verification = {
  data: GAUGES,
  async measure({ run, dataFile }) {
    const trial = await run();
    const comparisons = await compare(trial.folder, [dataFile(GAUGES)]);
    return [
      ...UPSTREAM.flatMap((name) => {
        const { M2 } = comparisons.find(({ station }) => station === name)!.constituents;
        return [
          {
            quantity: `M2 amplitude at ${name} [share]`,
            error: Math.abs(M2.model.amplitude / M2.observed.amplitude - 1),
            limit: 0.08,
          },
          { quantity: `M2 phase at ${name} [degrees]`, error: Math.abs(lagOf(M2)), limit: 10 },
        ];
      }),
      volumeBudget(trial),
    ];
  },
};
