import { largestSize, lastRecord, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

export const storedFlow: Verification = {
  async measure({ run }) {
    const online = await run();
    const replay = await run({ replay: { file: online.folder }, "output.flow": false });
    const [expected, found] = [lastRecord(await online.fields()).layers, lastRecord(await replay.fields()).layers];
    const errors = ["dye", "salinity"].map((name) => ({
      quantity: `${name} against the online run, relative`,
      error: largestSize(found[name].map((value, cell) => value - expected[name][cell])) / largestSize(expected[name]),
      limit: 1e-11,
    }));
    return [...errors, scalarBudgets(replay)];
  },
};
