import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, readRegions } from "../dist/src/index.js";
import { expectSameBitsInHalves, LAGOON, lasting, outcomeIn } from "./cluster-support.js";
import { folderWith, simulate, simulateColumn } from "./support.js";

const inTank = async (tracers, rest = {}) =>
  (await simulateColumn({ layers: 1, time: { duration: 3600, step: 60 }, tracers, ...rest })).series;

describe("formulas", () => {
  const [a, b] = [0.7, -1.3];
  test.each([
    ["a^2.5 + pow(2, b) - a^3 * b^2", a ** 2.5 + 2 ** b - a ** 3 * b ** 2],
    [
      "sin(a) + cos(b) * tan(a) - asin(a) + acos(a) * atan(b)",
      Math.sin(a) + Math.cos(b) * Math.tan(a) - Math.asin(a) + Math.acos(a) * Math.atan(b),
    ],
    [
      "sinh(b) + cosh(a) * tanh(b) + log(a) * log10(a) + exp(b)",
      Math.sinh(b) + Math.cosh(a) * Math.tanh(b) + Math.log(a) * Math.log10(a) + Math.exp(b),
    ],
    ["floor(b) + 3 * ceil(a) + 9 * round(b) + 27 * sign(b) + b % a", -2 + 3 - 9 - 27 + 0.1],
    ["(a > b) + 2 * (a <= b) + 4 * (a == a) + 8 * (a != b) + 16 * (a < 0 || b < 0) + 32 * (a > 0 && b >= 0)", 29],
    ["b < 0 ? min(a, b, 0) * max(a, 2) : 7", -2.6],
    ["hypot(a, b) / sqrt(abs(b)) + atan2(b, a) + depth + z", Math.hypot(a, b) / Math.sqrt(1.3) + Math.atan2(b, a) + 5],
  ])("%s", async (rate, expected) => {
    const series = await inTank(
      { a: { initial: a }, b: { initial: b }, total: { initial: 1e4 } },
      { reactions: { list: [{ rate: `(${rate}) / hour`, to: "total" }] } },
    );
    expect(series.total.at(-1) - 1e4).toBeCloseTo(expected, 6);
  });

  test("logistic growth converges at the second order", async () => {
    const errorAt = async (step) => {
      const reactions = {
        define: { rate: "growth * room", growth: "2 / hour", room: "1 - algae" },
        list: [{ rate: "rate * algae", to: "algae" }],
        step,
      };
      const series = await inTank({ algae: { initial: 0.1 } }, { time: { duration: 3600, step: 1800 }, reactions });
      return Math.abs(series.algae.at(-1) - 1 / (1 + 9 * Math.exp(-2)));
    };
    expect((await errorAt(100)) / (await errorAt(50))).toBeCloseTo(4, 0);
  });

  test("a reaction that is far too fast for the step takes no more than there is", async () => {
    const reactions = { list: [{ rate: "50 * acid * base", from: { acid: 1, base: 2 }, to: "salt" }] };
    const { acid, base, salt } = await inTank({ acid: { initial: 1 }, base: { initial: 1 }, salt: {} }, { reactions });
    expect(Math.min(...acid, ...base)).toBeGreaterThanOrEqual(0);
    expect([acid.at(-1), base.at(-1) + 2 * salt.at(-1)]).toEqual([expect.closeTo(0.5, 3), expect.closeTo(1, 13)]);
  });

  test("a rate that is no number ends the run, and says where", () =>
    expect(inTank({ dye: {} }, { reactions: { list: [{ rate: "log(dye - 1)", to: "dye" }] } })).rejects.toThrow(
      /not a finite number at node/,
    ));
});

describe("models", () => {
  test("bacteria die by Mancini's law, in the light that reaches their layer", async () => {
    const { last } = await simulateColumn({
      depth: 4,
      layers: 2,
      time: { duration: "2h", step: 60 },
      physics: { turbulence: { viscosity: 0 } },
      initial: { salinity: 35, temperature: 25 },
      tracers: { bacteria: { initial: 1 } },
      reactions: { models: ["bacteria"], define: { shortwave: 232.6 } },
    });
    const rates = [1, Math.exp(-1)].map((top) => 1.4 * 1.07 ** 5 + 20 * top * (1 - Math.exp(-1)));
    expect(last.bacteria).toEqual(rates.map((rate) => expect.closeTo(Math.exp(-rate / 12), 4)));
  });

  // The saturations are those of the tables in Standard Methods.
  test.each([
    [20, 0, 9.092],
    [5, 0, 12.771],
    [20, 36.13, 7.346],
  ])(
    "at %f degrees and a salinity of %f the wind brings oxygen up to %f",
    async (temperature, salinity, saturation) => {
      const keys = {
        time: { duration: "2d", step: 600 },
        depth: 1,
        initial: { temperature, salinity },
        reactions: { models: ["oxygen"], define: { wind: 9 } },
      };
      const { oxygen } = await inTank({ oxygen: {}, bod: {} }, keys);
      const speed = (0.728 * 3 - 0.317 * 9 + 0.0372 * 81) * 1.024 ** (temperature - 20);
      expect(oxygen.at(-1)).toBeCloseTo(saturation * -Math.expm1(-2 * speed), 2);
    },
  );
});

describe("sorption and age", () => {
  const onMud = (isotherm, rest = {}) =>
    inTank(
      { metal: { initial: 3, sorption: { on: "mud", ...isotherm }, ...rest } },
      { sediment: { classes: { mud: { settling: 0, initial: 0.5 } }, bed: "none", buoyancy: false } },
    );

  test.each([
    [{ linear: 4 }, (c) => 4 * c],
    [{ freundlich: { factor: 4, power: 0.6 } }, (c) => 4 * c ** 0.6],
    [{ langmuir: { capacity: 3, affinity: 2 } }, (c) => (6 * c) / (1 + 2 * c)],
  ])("%j shares a tracer between water and mud", async (isotherm, heldAt) => {
    const { metal, metal_sorbed: sorbed } = await onMud(isotherm);
    expect(sorbed.at(-1)).toBeCloseTo(0.5 * heldAt(metal.at(-1)), 11);
    expect(sorbed.at(-1) + metal.at(-1)).toBeCloseTo(3, 12);
  });

  test("it may take time, and both parts decay", async () => {
    const { metal_sorbed: sorbed } = await onMud({ linear: 4, time: "2h" }, { halfLife: "1h" });
    expect(sorbed.at(-1)).toBeCloseTo(-Math.expm1(-1.5), 9);
  });

  test("settling mud takes its share to the bed", async () => {
    const {
      metal,
      mud,
      metal_bed: inBed,
      metal_sorbed: sorbed,
    } = await inTank(
      { metal: { initial: 1, sorption: { on: "mud", linear: 2 } } },
      {
        time: { duration: "5h", step: 20 },
        sediment: { classes: { mud: { settling: 0.001, initial: 1 } }, bed: { feedback: false }, buoyancy: false },
      },
    );
    // Losing mud that is in equilibrium leaves the water as it is.
    expect(mud.at(-1)).toBeCloseTo(Math.exp(-1.8), 2);
    expect(metal.at(-1)).toBeCloseTo(1 / 3, 2);
    expect(inBed.at(-1) + 10 * (metal.at(-1) + sorbed.at(-1))).toBeCloseTo(10, 10);
  });

  test("a decaying tracer that is made steadily is as old as its mean life", async () => {
    const keys = { time: { duration: "20h", step: 60 }, reactions: { list: [{ rate: 0.001, to: "radon" }] } };
    const series = await inTank({ radon: { halfLife: "1h", age: true } }, keys);
    expect(series.radon_age.at(-1) / (3600 / Math.LN2)).toBeCloseTo(1, 2);
  });

  test("without return flow a bay is renewed sooner", async () => {
    const bay = [
      [-6000, 600],
      [6000, 600],
      [6000, 6000],
      [-6000, 6000],
    ];
    const leftIn = async (returnFlow) => {
      const { folder } = await simulate({
        ...lasting("9h"),
        layers: undefined,
        renewal: { inside: "bay", returnFlow },
        output: { regions: { at: { bay } } },
      });
      return readRegions(folder).get("bay").mean_unrenewed.at(-1);
    };
    const [returning, lost] = [await leftIn(true), await leftIn(false)];
    expect(returning).toBeLessThan(0.99);
    expect(lost).toBeLessThan(returning - 0.01);
  });
});

test("all of it has the same bits on any workers and across a restart", async () => {
  await expectSameBitsInHalves({
    ...LAGOON,
    layers: { z: 4 },
    weather: { wind: { x: 5, y: 0 }, shortwave: 300 },
    sediment: { classes: { mud: { settling: 0.001, initial: 0.2, flocculation: { from: 0.1, to: 2 } } } },
    tracers: {
      metal: {
        initial: "x > 0",
        halfLife: "3h",
        into: "lead",
        sorption: { on: "mud", freundlich: { factor: 2, power: 0.7 }, time: 900 },
      },
      lead: { sorption: { solids: 2, langmuir: { capacity: 1, affinity: 3 } } },
      bod: { initial: "10 * (y > 0)", age: true },
      oxygen: { initial: 8 },
      bacteria: { initial: 100 },
    },
    reactions: { models: ["oxygen", "bacteria"], define: { bedDemand: "1e-5 * (x > 0)" } },
    renewal: { from: 1000 },
    output: {
      ...LAGOON.output,
      regions: {
        every: 1700,
        at: {
          east: [
            [0, -3000],
            [5000, -3000],
            [5000, 4000],
            [0, 4000],
          ],
        },
      },
    },
  });
});

test("a user's own process acts in parallel, and keeps its state across a restart", async () => {
  const source = `export default (water, { rate }) => {
    const [dye, eaten] = [water.scalar("dye"), water.keep("eaten")];
    return () => {
      for (let node = 0; node < water.nodeCount; node++) {
        eaten[node] += rate * water.step;
        for (let layer = 0; layer < water.layerCount; layer++) dye.set(node * water.layerCount + layer, eaten[node]);
      }
    };
  };`;
  const processes = [{ module: join(folderWith({ "mussels.mjs": source }), "mussels.mjs"), options: { rate: 0.001 } }];
  const [whole, out] = [await simulate(LAGOON, { processes }), folderWith()];
  await simulate(lasting(3000), { processes, out, workers: 3 });
  await simulate(LAGOON, { processes, out, workers: 2, resume: true });
  expect(whole.stations().get("sea").dye.at(-1)).toBeCloseTo(7.14, 10);
  expect(whole.summary.budgets.dye.relativeError).toBeLessThan(1e-12);
  expect((await outcomeIn(out)).digest).toBe(whole.summary.digest);
});

test.each([
  [{ tracers: { a: { halfLife: 1, into: "b" } } }, 'tracers.a.into names "b", which is not among'],
  [{ tracers: { a: { halfLife: 1, into: "b" }, b: { halfLife: 1, into: "a" } } }, "leads back to a"],
  [{ tracers: { a: { into: "b" }, b: {} } }, "needs a halfLife"],
  [{ tracers: { a: { sorption: { on: "mud", linear: 1 } } } }, "is not among the case's sediment.classes"],
  [{ tracers: { age: {} }, renewal: {} }, "has a name that the results use"],
  [{ reactions: { models: ["oxygen"] } }, 'reactions.models[0] needs the tracer "bod"'],
  [{ tracers: { algae: {} }, reactions: { list: [{ rate: "algea", to: "algae" }] } }, 'Did you mean "algae"'],
  [
    { tracers: { a: {} }, reactions: { define: { p: "q", q: "p" }, list: [{ rate: "p", to: "a" }] } },
    "depends on itself, by way of q, p",
  ],
  [
    { tracers: { a: {} }, reactions: { define: { depth: 1 }, list: [{ rate: 1, to: "a" }] } },
    "reactions.define.depth has a name",
  ],
])("%j is refused", (keys, message) =>
  expect(check({ mesh: { column: { depth: 5 } }, time: { duration: 60 }, ...keys })).rejects.toThrow(message),
);
