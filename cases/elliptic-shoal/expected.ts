import { triangleStencil, weighAll } from "../../src/forcing/stencil.js";
import { lastRecord, rootMeanSquare } from "../measures.js";
import type { Verification } from "../verification.js";

const HEIGHT = 0.0464;
/** Those that run along y, with their x [m]. The last runs along x, at y = 0. */
const SECTIONS = { 2: 3, 3: 5, 5: 9, 7: undefined };

export const ellipticShoal: Verification = {
  data: "data/waves/shoal",
  async measure({ run, pairs }) {
    const fields = await (await run()).fields();
    const heights = lastRecord(fields).scalars.wave_height;
    return Object.entries(SECTIONS).map(([name, east]) => {
      const measured = pairs(`data/waves/shoal/section-${name}.txt`);
      const along = Float64Array.from(measured, ([position]) => position);
      const points = east ? { x: along.map(() => east), y: along } : { x: along, y: along.map(() => 0) };
      const found = weighAll(triangleStencil(fields, points, false), (node) => heights[node] / HEIGHT);
      const error = rootMeanSquare(measured.map(([, ratio], index) => found[index] - ratio));
      return { quantity: `amplitude ratio on section ${name}, rms`, error, limit: 0.2 };
    });
  },
};
