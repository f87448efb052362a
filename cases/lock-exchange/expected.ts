import type { FieldRecord, FieldResults } from "../../src/analysis/read-results.js";
import { GRAVITY, lastRecord, nodeAreas, overshoot, scalarBudgets } from "../measures.js";
import type { Measurement, Verification } from "../verification.js";

const [DEPTH, GATE, SALINITY, DENSITY] = [20, 32_000, 5, 1000];

/** The potential energy left after sorting the cells by density, which only mixing can raise [J m-2]. */
function backgroundEnergy(fields: FieldResults, { depth, layers }: FieldRecord): number {
  const areas = nodeAreas(fields);
  const area = areas.reduce((sum, part) => sum + part);
  let [height, energy] = [0, 0];
  for (const cell of [...layers.salinity.keys()].sort((one, other) => layers.salinity[other] - layers.salinity[one])) {
    const node = Math.floor(cell / fields.layerCount);
    const thickness = (areas[node] * depth[node]) / fields.layerCount / area;
    energy += GRAVITY * (DENSITY + layers.salinity[cell]) * thickness * (height + thickness / 2);
    height += thickness;
  }
  return energy;
}

function mixingOf(fields: FieldResults): number {
  return backgroundEnergy(fields, lastRecord(fields)) / backgroundEnergy(fields, fields.records[0]) - 1;
}

export const lockExchange: Verification = {
  async measure({ run }) {
    const upwindMixing = mixingOf(await (await run({ "physics.transport": "upwind" })).fields());
    const measurements: Measurement[] = [];
    for (const scheme of ["limited", "mpdata"]) {
      const trial = await run({ "physics.transport": scheme });
      const fields = await trial.fields();
      const { x, layerCount, records } = fields;
      const { time, layers } = lastRecord(fields);
      const dense = x.filter((_, node) => layers.salinity[(node + 1) * layerCount - 1] > SALINITY / 2);
      const light = x.filter((_, node) => layers.salinity[node * layerCount] < SALINITY / 2);
      const exact = 0.5 * Math.sqrt(((GRAVITY * SALINITY) / DENSITY) * DEPTH) * time;
      const misses = [Math.max(...dense) - GATE, GATE - Math.min(...light)].map((distance) =>
        Math.abs(distance / exact - 1),
      );
      const found: Measurement[] = [
        { quantity: "speed of the worse front, relative", error: Math.max(...misses), limit: 0.1 },
        {
          quantity: "new extremes of salinity",
          error: overshoot(
            records.map((record) => record.layers.salinity),
            0,
            SALINITY,
          ),
          limit: 1e-11,
        },
        {
          quantity: "rise of background potential energy, relative; upwind's is the limit",
          error: mixingOf(fields),
          limit: upwindMixing,
        },
        scalarBudgets(trial),
      ];
      measurements.push(
        ...found.map((measurement) => ({ ...measurement, quantity: `${scheme}: ${measurement.quantity}` })),
      );
    }
    return measurements;
  },
};
