// The paper's figures are lost, so the transport is only reported. Over a flat bed, fine sand goes with the stronger half swing.
import { readMaps } from "../../src/analysis/read-results.js";
import { scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

export const waveTunnel: Verification = {
  async measure({ run }) {
    const trial = await run();
    const { maps } = readMaps(trial.folder);
    const [suspended, alongBed] = [maps.mean_sand_suspended_u[0], maps.mean_sand_load_u[0]];
    return [
      { quantity: "net transport in suspension [kg/m/s]", error: suspended },
      { quantity: "net transport along the bed [kg/m/s]", error: alongBed },
      { quantity: "both, against the stronger half swing [kg/m/s]", error: -suspended - alongBed, limit: 0 },
      scalarBudgets(trial),
    ];
  },
};
