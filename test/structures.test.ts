import { describe, expect, test } from "vitest";
import { readMaps, readTransects } from "../dist/src/index.js";
import { lacks, SHARED } from "./needs.js";
import { fort14, GRAVITY, simulate } from "./support.js";

const DAM = [
  [500, -1],
  [500, 101],
];
const ENDS = { from: [450, 50], to: [550, 50] };
const POOLS = {
  mesh: { rectangle: { size: [1000, 100], cells: [20, 4], depth: 5, open: ["west", "east"] } },
  time: { duration: "6h", step: 30, steady: 1e-5 },
  physics: { friction: { linear: 1e-3 } },
  output: { fields: { every: "6h" } },
};
const CLOSED = {
  ...POOLS,
  mesh: { rectangle: { ...POOLS.mesh.rectangle, open: [] } },
  time: { duration: "1h", step: 30 },
};
const lastOf = (series) => Object.fromEntries(Object.entries(series).map(([name, values]) => [name, values.at(-1)]));
const transectOf = ({ folder }, name = "it") => readTransects(folder).get(name);
const expectClosed = ({ summary }) =>
  Object.values(summary.budgets).forEach(({ relativeError }) => expect(relativeError).toBeLessThan(1e-12));

async function dischargeBetween(west, east, keys) {
  const structures = keys.along ? [{ name: "it", ...keys }] : [{ along: DAM }, { name: "it", ...ENDS, ...keys }];
  const trial = await simulate({
    ...POOLS,
    initial: { level: `x < 501 ? ${west} : ${east}` },
    boundaries: [
      { at: "west", level: west },
      { at: "east", level: east },
    ],
    structures,
  });
  expectClosed(trial);
  return transectOf(trial).discharge.at(-1);
}

const fullPipe = (area, radius, fall) =>
  area * Math.sqrt((2 * GRAVITY * fall) / (1.5 + (2 * GRAVITY * 0.013 ** 2 * 100) / radius ** (4 / 3)));

test.each([
  [
    "a full round culvert",
    1,
    0,
    { culvert: { invert: -3, diameter: 1, count: 2 } },
    2 * fullPipe(Math.PI / 4, 1 / 4, 1),
  ],
  ["a box culvert, backwards", 0, 0.5, { culvert: { invert: -3, width: 2, height: 1 } }, -fullPipe(2, 1 / 3, 0.5)],
  [
    "a free sluice",
    1,
    -2,
    { along: DAM, gate: { sill: -1, opening: 0.4, width: 5 } },
    5 * 0.244 * Math.sqrt(2 * GRAVITY * (2 - 0.244)),
  ],
  ["a drowned sluice", 1, 0.5, { gate: { sill: -1, opening: 0.4, width: 5 } }, 5 * 0.244 * Math.sqrt(GRAVITY)],
  [
    "a weir between two points",
    1,
    -1,
    { weir: { crest: 0.5, width: 4, coefficient: 0.9 } },
    0.9 * 4 * 1.7049 * 0.5 ** 1.5,
  ],
  ["a pump, uphill", 0, 1, { pump: { discharge: 3 } }, 3],
  [
    "a rating table",
    1,
    0.25,
    {
      rating: {
        table: [
          [0, 0],
          [0.5, 2],
          [1, 3],
        ],
      },
    },
    2.5,
  ],
])("%s passes its discharge", async (_, west, east, keys, expected) => {
  expect((await dischargeBetween(west, east, keys)) / expected).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.01);
});

test.each([
  ["a flap", 0, 1, { flap: true, culvert: { invert: -3, diameter: 1 } }],
  ["a gate that a high level shuts", 1, 0, { gate: { sill: -1, opening: 1, width: 5, closeAbove: 0.8 } }],
  ["a levee above the water", 1, 0, { along: DAM, weir: { crest: 1.1 } }],
])("%s passes nothing", async (_, west, east, keys) => {
  expect(await dischargeBetween(west, east, keys)).toBe(0);
});

test.each([undefined, { sigma: 3 }])(
  "a bent barrier keeps a stirred pool from a still one, with layers %j",
  async (layers) => {
    const trial = await simulate({
      ...CLOSED,
      layers,
      physics: { viscosity: 5, diffusivity: 5 },
      initial: { level: "x < 400 ? 0.5 + x / 2000 : 0" },
      tracers: { dye: { initial: "x < 400" } },
      structures: [
        {
          along: [
            [500, 0],
            [550, 50],
            [500, 100],
          ],
        },
      ],
    });
    const { x, last } = await trial.fields();
    const beyond = (values) => [...values].filter((_, node) => x[node] > 560).map(Math.abs);
    expect(Math.max(...beyond(last.scalars.dye))).toBe(0);
    expect(Math.max(...beyond(last.level))).toBeLessThan(1e-6);
    expect(last.level[0]).toBeGreaterThan(0.3);
  },
);

test("a pump out of the mesh runs from its start level down to its stop level", async () => {
  const trial = await simulate({
    ...CLOSED,
    physics: { friction: { linear: 0.01 } },
    initial: { level: 0.1 },
    structures: [{ from: [500, 50], pump: { discharge: 10, start: 0.05, stop: -0.1 } }],
  });
  expect(trial.summary.budgets.volume.inflow / 1e5).toBeCloseTo(-0.2, 2);
  expectClosed(trial);
});

test("the weirs of a fort.14 join its parts and lead out of it", async () => {
  const square = (first, west) =>
    [
      [0, 0],
      [100, 0],
      [100, 100],
      [0, 100],
    ].map(([x, y], node) => [first + node, west + x, y, 20]);
  const cells = [
    [1, 2, 3, 4],
    [5, 6, 7, 8],
  ];
  const mesh = `${fort14([...square(1, 1000), ...square(5, 1110)], cells, [[4, 1]])}2\n6\n2 24\n2 5 0.7 1 1\n3 8 0.7 1 1\n2 3\n6 0 1\n7 0 1\n`;
  const trial = await simulate(
    {
      mesh: { file: "mesh" },
      time: { duration: "6h", step: 20, steady: true },
      boundaries: [{ at: 1, level: 1 }],
      output: {
        transects: {
          at: {
            it: [
              [1105, -1],
              [1105, 101],
            ],
          },
        },
      },
    },
    { files: { mesh } },
  );
  expect(transectOf(trial).discharge.at(-1) / (100 * 1.7049 * 0.3 ** 1.5)).toBeCloseTo(1, 2);
  // Both weirs are as long, so they pass the same water under the same head.
  expect((await trial.fields()).last.level[5]).toBeCloseTo(0.3, 2);
});

test.skipIf(lacks("shared"))(
  "ADCIRC's overflow case floods a polder only once the sea tops its 2 m levee",
  async () => {
    const depthUnder = async (sea) => {
      const trial = await simulate(
        {
          mesh: { file: `${SHARED}/data/meshes/adcirc/internal_overflow.14` },
          time: { duration: "5h", step: 60 },
          boundaries: [{ at: 1, level: `${sea} * min(1, t / 12000)` }],
          output: { stations: { at: { polder: [20_000, 7000] } } },
        },
        { workers: 2 },
      );
      expectClosed(trial);
      return trial.stations().get("polder").depth.at(-1);
    };
    expect(await depthUnder(1.6)).toBe(0);
    expect(await depthUnder(3)).toBeGreaterThan(0.1);
  },
);

describe("narrow channels", () => {
  const PLAIN = {
    mesh: { rectangle: { size: [2000, 200], cells: [20, 2], open: ["west", "east"] }, bed: "-x / 1000" },
    channels: [
      {
        along: [
          [0, 100],
          [2000, 100],
        ],
        width: 4,
        sideSlope: 1,
        depth: 2,
      },
    ],
  };

  test.each([undefined, { sigma: 3 }])(
    "carry Manning's discharge, and a tracer, through dry land, with layers %j",
    async (layers) => {
      const trial = await simulate({
        ...PLAIN,
        layers,
        time: { duration: "6h", step: 30 },
        initial: { level: "-1.5 - x / 1000" },
        tracers: { dye: {} },
        boundaries: [
          { at: "west", level: -1, tracers: { dye: 1 } },
          { at: "east", level: -3 },
        ],
        output: {
          transects: {
            at: {
              it: [
                [1050, -1],
                [1050, 201],
              ],
            },
          },
          stations: { at: { channel: [1000, 100] } },
        },
      });
      const { discharge, dye_flux: flux } = lastOf(transectOf(trial));
      expect(discharge / ((5 * (5 / (4 + 2 * Math.SQRT2)) ** (2 / 3) * Math.sqrt(1e-3)) / 0.03)).toBeCloseTo(1, 2);
      expect([flux / discharge, trial.stations().get("channel").level.at(-1)]).toEqual([
        expect.closeTo(1, 3),
        expect.closeTo(-2, 3),
      ]);
      expectClosed(trial);
    },
  );

  test("spill onto the plain and drain it again, keeping a uniform tracer uniform", async () => {
    const trial = await simulate({
      ...PLAIN,
      time: { duration: "8h", step: 30 },
      initial: { level: -9 },
      tracers: { uniform: { initial: 1 } },
      boundaries: [
        { at: "west", discharge: "t < 7200 ? 60 : 1" },
        {
          at: "east",
          rating: [
            [-4, 0],
            [-2, 15],
            [-1, 200],
          ],
        },
      ],
      output: { maxima: true },
    });
    const [{ maps }, { last }] = [readMaps(trial.folder), await trial.fields()];
    expect([maps.max_depth[10] > 0.2, last.depth[10] < 0.02]).toEqual([true, true]);
    expect([...last.scalars.uniform]).toEqual([...last.level].map(() => expect.closeTo(1, 9)));
    expectClosed(trial);
  });
});

test("a marsh holds its true volume when flooded, and drains below its surface", async () => {
  const marsh = {
    ...CLOSED,
    mesh: { rectangle: { size: [200, 100], cells: [8, 4], open: ["west"] }, bed: "x < 30 ? -3 : 0" },
    time: { duration: "12h", step: 60 },
    initial: { level: 0.5 },
    boundaries: [{ at: "west", level: "max(-0.8, 0.5 - t / 10000)" }],
  };
  const [solid, porous] = [
    await simulate(marsh),
    await simulate({ ...marsh, physics: { marsh: { porosity: "bed > -1 ? 0.04 : 0" } } }),
  ];
  expect(porous.summary.budgets.volume.initial / solid.summary.budgets.volume.initial).toBeCloseTo(1, 12);
  expect((await porous.fields()).last.level.at(-1)).toBeCloseTo(-0.8, 2);
  // What is left stands 2.2 m deep in the pool, and 0.7 m deep in the slots.
  expect(porous.summary.budgets.volume.final / (3750 * 2.2 + 16_250 * 0.04 * 0.7)).toBeCloseTo(1, 2);
  expectClosed(porous);
});

test.each([
  ["emergent stems", undefined, 3, Math.sqrt((GRAVITY * 1e-4) / 0.5)],
  ["emergent stems in layers", { sigma: 5 }, 3, Math.sqrt((GRAVITY * 1e-4) / 0.5)],
  ["Baptist's submerged stems", undefined, 0.5, Math.sqrt(GRAVITY * 2e-4) * (2 + Math.log(4) / 0.4)],
])("%s balance a slope", async (_, layers, height, speed) => {
  const { stations } = await simulate({
    mesh: { column: { depth: 2 } },
    layers,
    time: { duration: "4h", step: 60 },
    physics: { friction: "none", vegetation: { density: 100, diameter: 0.01, height } },
    ambient: { slope: { x: -1e-4 } },
  });
  expect(stations().get("column").u.at(-1) / speed).toBeCloseTo(1, 2);
});

test.each([{ rise: { temperature: 8 } }, { power: 8 * 20 * 1025 * 3992 }])(
  "a cooling loop with %j adds its heat and nothing else",
  async (keys) => {
    const trial = await simulate(
      {
        ...CLOSED,
        layers: { sigma: 4 },
        initial: { temperature: 10, salinity: "30 - z" },
        sources: [{ at: [900, 50], z: 0, discharge: 20, intake: { at: [100, 50], z: [-5, -2] }, ...keys }],
      },
      { workers: 3 },
    );
    const { volume, salinity, temperature } = trial.summary.budgets;
    expect([
      volume.final / volume.initial,
      salinity.final / salinity.initial,
      (temperature.final - temperature.initial) / (8 * 20 * 3600),
    ]).toEqual([1, 1, 1].map((one) => expect.closeTo(one, 10)));
  },
);
