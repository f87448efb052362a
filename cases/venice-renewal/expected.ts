// No formula gives the map. But the lagoon cannot be renewed faster than if each tide mixed all of it.
import { readRegions } from "../../src/analysis/read-results.js";
import { lastRecord, median, nodeNear, scalarBudgets } from "../measures.js";
import type { Verification } from "../verification.js";

const DAY = 86_400;

export const veniceRenewal: Verification = {
  data: "data/meshes/shyfem",
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const {
      depth,
      scalars: { renewal_time: times },
    } = lastRecord(fields);
    const { time, volume, renewal_time: means } = readRegions(trial.folder).get("lagoon") as Record<string, number[]>;
    const inflow =
      volume.reduce((sum, now, row) => sum + Math.max(0, now - (volume[row - 1] ?? now)), 0) / time[time.length - 1];
    const [mean, usual] = [means[means.length - 1], median([...times.filter((_, node) => depth[node] > 0.05)])];
    return [
      { quantity: "renewal time of the whole lagoon [days]", error: mean / DAY },
      { quantity: "the tidal prism's time over that", error: median(volume) / inflow / mean, limit: 1 },
      {
        quantity: "inside the Lido inlet, over the median",
        error: times[nodeNear(fields, 38_600, 33_000, () => true)] / usual,
        limit: 0.1,
      },
      scalarBudgets(trial),
    ];
  },
};
