import { join } from "node:path";
import { expect, test } from "vitest";
import { readMaps, readTransects, run, RunStopped } from "../dist/src/index.js";
import { expectedOf, outcomeIn } from "./cluster-support.js";
import { TRACK } from "./samples.js";
import { folderWith, GRAVITY, simulate, sum } from "./support.js";

const CHANNEL = { rectangle: { size: [40_000, 2000], cells: [40, 2], open: ["west", "east"] } };
const SPEED = Math.sqrt(10 * GRAVITY);
const S2 = (2 * Math.PI) / 43_200;
const near = (digits) => (value) => expect.closeTo(value, digits);

test("a wave that comes in and leaves keeps its height, and its maps are those of theory", async () => {
  const { folder } = await simulate({
    mesh: CHANNEL,
    time: { duration: "36h", step: 120, ramp: "6h", theta: 0.5 },
    physics: { friction: "none" },
    boundaries: [
      {
        at: "west",
        radiation: "incoming",
        level: { tide: { constituents: [{ constituent: "S2", amplitude: 0.02, phase: 40 }], phases: "start" } },
      },
      { at: "east", radiation: "flather" },
    ],
    output: { harmonics: { constituents: ["S2"], from: "12h", phases: "start" }, maxima: true, means: { from: "12h" } },
  });
  const { x, maps } = readMaps(folder);
  for (const node of [0, 20, 40]) {
    const lag = 40 + ((180 / Math.PI) * S2 * x[node]) / SPEED;
    const [height, current] = [maps.S2_amplitude[node] / 0.02, maps.S2_major[node] / (0.002 * SPEED)];
    expect([
      height,
      current,
      maps.max_level[node] / 0.02,
      maps.max_speed[node] / (0.002 * SPEED),
      maps.S2_minor[node],
      maps.mean_level[node] / 0.02,
    ]).toEqual([1, 1, 1, 1, 0, 0].map(near(1.5)));
    // The axis may come out as 0 or as 180 degrees.
    expect([maps.S2_phase[node], (maps.S2_current_phase[node] + maps.S2_inclination[node]) % 360]).toEqual(
      [lag, lag].map(near(-0.3)),
    );
  }
});

test("a current that turns clockwise has a negative minor axis", async () => {
  const current = { u: `0.1 * cos(${S2} * t)`, v: `-0.3 * sin(${S2} * t)` };
  const { folder } = await simulate({
    mesh: { column: { depth: 10 } },
    time: { duration: "1d", step: 300 },
    ambient: { current },
    output: { harmonics: { constituents: ["S2"], phases: "start" } },
  });
  const { maps } = readMaps(folder);
  expect(["major", "minor", "inclination", "current_phase"].map((name) => maps[`S2_${name}`][0])).toEqual(
    [0.3, -0.1, 90, 270].map(near(3)),
  );
});

test("a rising level arrives on a beach when it reaches each node", async () => {
  const { folder } = await simulate({
    mesh: { rectangle: { size: [100, 10], cells: [10, 1], open: ["west"] }, bed: "x / 50 - 1" },
    time: { duration: 6000, step: 10 },
    boundaries: [{ at: "west", level: "t / 10000" }],
    output: { maxima: { rise: 0.1 } },
  });
  const { maps } = readMaps(folder);
  expect([0, 6, 7, 9].map((node) => maps.arrival_time[node])).toEqual([...[1000, 3000, 5000].map(near(-2)), NaN]);
  expect([maps.max_level[9], maps.max_depth[9], maps.max_depth[7], maps.max_level_time[0]]).toEqual([
    NaN,
    0,
    near(2)(0.2),
    6000,
  ]);
});

test.each([0.2, { u: 0.2, v: 5 }])(
  "a boundary velocity of %j brings that current, and the run ends once steady",
  async (velocity) => {
    const { summary, stations } = await simulate({
      mesh: CHANNEL,
      time: { duration: "10d", step: 300, ramp: "3h", steady: true },
      boundaries: [
        { at: "west", velocity },
        { at: "east", radiation: "flather", velocity: { u: 0.2 } },
      ],
      output: { stations: { at: { entry: [500, 1000] } } },
    });
    const { time, u } = stations().get("entry");
    expect([u.at(-1), time.at(-1), summary.endedAt < 200_000, summary.warnings]).toEqual([
      near(3)(0.2),
      summary.endedAt,
      true,
      [],
    ]);
  },
);

test("a tilted level is linear along its boundary", async () => {
  const { fields } = await simulate({
    mesh: CHANNEL,
    time: { duration: 60 },
    boundaries: [{ at: "west", level: 0.1, tilt: 0.05 }],
  });
  const { x, last } = await fields();
  // With the water on its left, the west side runs south.
  expect([...last.level].filter((_, node) => x[node] === 0)).toEqual([0.15, 0.1, 0.05].map(near(12)));
});

test("a discharge floods a dry valley from its lowest point, and all of it counts", async () => {
  const { summary, fields } = await simulate(
    {
      mesh: { rectangle: { size: [500, 100], cells: [20, 4], open: ["west"] }, bed: "1 + abs(y - 50) / 10 - x / 500" },
      time: { duration: 600, step: 2 },
      boundaries: [{ at: "west", discharge: 5, salinity: 2 }],
      initial: { salinity: 0 },
    },
    { workers: 3 },
  );
  expect([summary.budgets.volume.final, summary.budgets.salinity.final, (await fields()).last.depth[0]]).toEqual(
    [3000, 6000, 0].map(near(6)),
  );
});

test.each([undefined, "flather"])(
  "a nest in an earlier layered run follows it, with radiation %s",
  async (radiation) => {
    const common = {
      time: { duration: "6h", step: 120 },
      layers: { sigma: 4 },
      physics: { density: "none", turbulence: { viscosity: 1e-2, diffusivity: 0 } },
      output: { stations: { at: { middle: [30_000, 1000] } }, profiles: {}, fields: { every: "10min" } },
    };
    const parent = await simulate({
      ...common,
      mesh: CHANNEL,
      initial: { salinity: "30 - z / 2 + x / 10000" },
      boundaries: [{ at: "west", level: `0.5 * sin(${S2} * t)^2` }],
    });
    const child = await simulate(
      {
        ...common,
        mesh: { rectangle: { size: [14_500, 2000], origin: [25_500, 0], cells: [29, 4], open: ["west"] } },
        initial: { salinity: { file: parent.folder } },
        boundaries: [{ at: "west", nest: { file: parent.folder }, radiation }],
      },
      { workers: 2 },
    );
    const [outer, inner] = [parent, child].map((trial) => trial.stations().get("middle"));
    expect(inner.level).toEqual(outer.level.map(near(1.7)));
    expect(child.profiles("middle").at(-1).layers.salinity).toEqual(
      parent.profiles("middle").at(-1).layers.salinity.map(near(1.5)),
    );
  },
);

test("a transect counts what the water and a tracer behind it gain", async () => {
  const { folder, fields } = await simulate({
    mesh: { rectangle: { size: [4000, 400], cells: [20, 2], open: ["west"] } },
    layers: { sigma: 3 },
    time: { duration: "1h", step: 300 },
    tracers: { dye: { initial: "x < 1500" } },
    boundaries: [{ at: "west", level: "t / 500" }],
    output: {
      transects: {
        every: 150,
        at: {
          it: [
            [1700, 0],
            [1700, 400],
          ],
        },
      },
    },
  });
  const { x, y, first, last } = await fields();
  // Away from the corners, a node has a square's area, or half of it.
  const behind = (valueOf) =>
    sum(
      x.map((east, node) =>
        east > 1700 ? valueOf(node) * 40_000 * (y[node] === 200 ? 1 : 0.5) * (east === 4000 ? 0.5 : 1) : 0,
      ),
    );
  const { time, volume, discharge, dye_amount: amount } = readTransects(folder).get("it");
  expect(volume.at(-1) / behind((node) => last.depth[node] - first.depth[node])).toBeCloseTo(1, 4);
  expect(amount.at(-1) / behind((node) => last.depth[node] * last.scalars.dye[node])).toBeCloseTo(1, 6);
  expect([time[1], discharge[0], discharge[3]]).toEqual([150, 0, near(6)((volume[3] - volume[2]) / 150)]);
});

test.each([undefined, { sigma: 3 }])(
  "all that a real region has keeps every bit across workers and restarts, with layers %j",
  async (layers) => {
    const directory = folderWith({ track: TRACK });
    const at = (x, y) => [-70.5 + x / 100, 25 + y / 100];
    const definition = {
      mesh: {
        rectangle: { size: [0.16, 0.08], origin: at(0, 0), cells: [16, 8], skew: 0.3, open: ["west", "east", "south"] },
        crs: "lonlat",
        bed: "-7 + 50 * (x + 70.5)",
      },
      layers,
      time: { start: "2011-08-26", duration: "14h", step: 300, ramp: "2h" },
      physics: {
        tidalPotential: { loading: 0.05 },
        vegetation: { density: "bed > -1 ? 50 : 0", diameter: 0.01, height: 0.5 },
        marsh: { porosity: "bed > 0.3 && y > 25.05 ? 0.04 : 0" },
      },
      initial: { salinity: 30, temperature: 20 },
      weather: { storm: { file: join(directory, "track") }, drag: "large-pond", mostDrag: 3e-4 },
      boundaries: [
        {
          at: "west",
          radiation: "flather",
          level: [{ constituent: "M2", amplitude: 0.8 }],
          tilt: 0.02,
          inverseBarometer: true,
        },
        { at: [at(16, 1), at(16, 4)], discharge: 30, salinity: 0 },
        {
          at: [at(8, 0), at(11, 0)],
          rating: [
            [0, 0],
            [1, 100],
          ],
        },
      ],
      sources: [{ at: at(3, 6), discharge: 40, intake: { at: at(4, 1) }, rise: { temperature: 5 } }],
      structures: [
        { name: "levee", along: [at(6.5, -1), at(7.5, 9)], weir: { crest: "-1 + t / 50000" } },
        { from: at(2, 2), to: at(12, 6), culvert: { invert: -1, diameter: 2, length: 50 }, flap: true },
        { from: at(9, 4), to: at(1, 7), pump: { discharge: 20, start: 0.5, stop: 0.2 } },
      ],
      channels: [{ along: [at(16, 2), at(10, 3)], width: 20, bed: -2 }],
      output: {
        stations: { every: 700, at: { bay: at(10, 4) } },
        transects: { every: 1000, at: { mouth: [at(2, -1), at(3, 9)] } },
        maxima: true,
        means: true,
        harmonics: { constituents: ["M2"] },
        fields: { every: "7h" },
      },
    };
    const out = folderWith();
    const stop = new AbortController();
    await expect(
      run(definition, { out, workers: 5, signal: stop.signal, onProgress: ({ time }) => time > 9000 && stop.abort() }),
    ).rejects.toThrow(RunStopped);
    await expect(run(definition, { out, workers: 1, resume: true, stopAfter: 0 })).rejects.toThrow(RunStopped);
    const { summary } = await run(definition, { out, workers: 2, resume: true });
    const whole = await simulate(definition);
    expect(await outcomeIn(out)).toEqual(await expectedOf(definition));
    expect([readMaps(out), readTransects(out)]).toEqual([readMaps(whole.folder), readTransects(whole.folder)]);
    for (const { relativeError } of Object.values(summary.budgets)) expect(relativeError).toBeLessThan(1e-11);
  },
);
