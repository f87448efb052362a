// The transport is X(x) sin(pi y / L), where A (X'''' - 2 k^2 X'' + k^4 X) - beta X' equals the wind's curl, with k = pi / L.
import { lastRecord } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

/** The largest transport of the exact solution, for each kind of wall in the east and west [Sv]. */
const EXACT = { "no-slip": 16.34, "free-slip": 19.34 };

export const munkGyre: Verification = {
  async measure({ run }) {
    const measurements: Measurement[] = [];
    for (const [walls, exact] of Object.entries(EXACT)) {
      const fields = await (await run(walls === "no-slip" ? {} : { "physics.walls": walls })).fields();
      const { x, y } = fields;
      const { v, depth } = lastRecord(fields);
      const middle = [...x.keys()].filter((node) => y[node] === 500_000);
      // From the east, where the flow is smooth, to where the boundary current begins.
      let [transport, largest] = [0, 0];
      for (let index = middle.length - 1; index > 0; index--) {
        const [west, east] = [middle[index - 1], middle[index]];
        transport -= ((x[east] - x[west]) * (v[west] * depth[west] + v[east] * depth[east])) / 2e6;
        largest = Math.max(largest, transport);
      }
      measurements.push({
        quantity: `${walls} transport (${largest.toFixed(2)} Sv), relative`,
        error: Math.abs(largest / exact - 1),
        limit: 0.03,
      });
    }
    return measurements;
  },
};
