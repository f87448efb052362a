import { readMaps } from "../../src/analysis/read-results.js";
import { largestSize, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

export const hurricaneIrene: Verification = {
  data: "data/pamlico-irene",
  async measure({ run }) {
    const trial = await run();
    return [
      { quantity: "highest surge [m]", error: largestSize(readMaps(trial.folder).maps.max_level) },
      volumeBudget(trial),
    ];
  },
};
