// The non-hydrostatic pressure, wave makers and absorbers, against linear and second-order theory.
import { expect, test } from "vitest";
import { waveTank } from "../dist/bench/waves.js";
import { check, run } from "../dist/src/index.js";
import { expectSameBitsInHalves, lasting } from "./cluster-support.js";
import { example, folderWith, GRAVITY, simulate, sum } from "./support.js";

const mean = (values) => sum(values) / values.length;
const frequencyOf = (wavenumber, depth) => Math.sqrt(GRAVITY * wavenumber * Math.tanh(wavenumber * depth));

/** Of one frequency in the rows from a time on, which span whole periods. */
function harmonicOf({ time }, values, frequency, from) {
  const rows = [...time.keys()].filter((row) => time[row] > from + 1e-9);
  const [cosine, sine] = [Math.cos, Math.sin].map(
    (wave) => 2 * mean(rows.map((row) => values[row] * wave(frequency * time[row]))),
  );
  return { amplitude: Math.hypot(cosine, sine), lag: Math.atan2(sine, cosine) };
}

const across = (x, width = 0.2) => [
  [x, 0],
  [x, width],
];
/** Its waves are 2 pi long in water 1 m deep. */
const FREQUENCY = frequencyOf(1, 1);
const PERIOD = (2 * Math.PI) / FREQUENCY;
const flume = (maker, { periods = 20, ...more } = {}) => ({
  mesh: { rectangle: { size: [36, 0.2], depth: 1, cells: [240, 1] } },
  time: { duration: periods * PERIOD, step: PERIOD / 50 },
  layers: { sigma: 2 },
  physics: { nonhydrostatic: true, friction: "none", turbulence: { viscosity: 0 } },
  waves: {
    makers: [{ at: across(0), width: 9, period: PERIOD, ...maker }],
    absorbers: [{ at: across(36), width: 9 }],
    window: 4 * PERIOD,
  },
  output: { stations: { every: PERIOD / 25, at: { near: [12, 0.1], middle: [18, 0.1], far: [24, 0.1] } } },
  ...more,
});
const inFlume = ({ x }, values) => values.filter((_, node) => x[node] > 10 && x[node] < 26);

test("a maker sends its height, an absorber reflects under 2%, and the two drive no mean flow", async () => {
  const fields = await (await simulate(flume({ height: 0.02 }))).fields();
  for (const height of inFlume(fields, fields.last.scalars.wave_height))
    expect(Math.abs(height / 0.02 - 1)).toBeLessThan(0.02);
  // Stokes's drift is 2e-4 m/s.
  for (const current of inFlume(fields, fields.last.scalars.wave_mean_u)) expect(Math.abs(current)).toBeLessThan(4e-5);
});

test("a maker absorbs what a wall sends back, which doubles the height there", async () => {
  const definition = flume({ height: 0.02 }, { periods: 40 });
  const fields = await (await simulate({ ...definition, waves: { ...definition.waves, absorbers: [] } })).fields();
  expect(fields.last.scalars.wave_height[fields.x.indexOf(36)] / 0.04).toBeCloseTo(1, 1);
});

test("a second-order wave keeps its form, and a linear one of the same height does not", async () => {
  const tangent = Math.tanh(1);
  const bound = (0.05 ** 2 * (3 - tangent ** 2)) / (4 * tangent ** 3);
  const worstMiss = async (kind) => {
    const stations = (await simulate(flume({ kind, height: 0.1 }, { periods: 24 }))).stations();
    const seconds = [...stations.values()].map((series) =>
      harmonicOf(series, series.level, 2 * FREQUENCY, 20 * PERIOD),
    );
    return Math.max(...seconds.map(({ amplitude }) => Math.abs(amplitude / bound - 1)));
  };
  expect(await worstMiss("stokes")).toBeLessThan(0.1);
  expect(await worstMiss("linear")).toBeGreaterThan(0.2);
});

test("a spectrum has its significant height", async () => {
  const definition = flume({ kind: "spectrum", height: 0.04, seed: 3 }, { periods: 120 });
  const { last, ...fields } = await (
    await simulate({ ...definition, waves: { ...definition.waves, window: 120 * PERIOD } })
  ).fields();
  expect(Math.abs(mean(inFlume(fields, last.scalars.wave_height)) / 0.04 - 1)).toBeLessThan(0.06);
});

test("waves ride on a tide, which passes their zones", async () => {
  const definition = flume({ height: 0.02 }, { periods: 100 });
  const mesh = { rectangle: { ...definition.mesh.rectangle, open: ["west"] } };
  const boundaries = [{ at: "west", level: `0.3 * tanh(t / ${25 * PERIOD})^2`, radiation: "flather" }];
  const { last, ...fields } = await (await simulate({ ...definition, mesh, boundaries })).fields();
  expect(Math.abs(mean(inFlume(fields, last.scalars.wave_mean_level)) - 0.3)).toBeLessThan(0.01);
  expect(Math.abs(mean(inFlume(fields, last.scalars.wave_height)) / 0.02 - 1)).toBeLessThan(0.04);
});

test("an oblique wave runs in its direction, with one layer", async () => {
  const [frequency, width] = [frequencyOf(0.4, 1), (2 * Math.PI) / 0.2];
  const period = (2 * Math.PI) / frequency;
  const trial = await simulate({
    mesh: { rectangle: { size: [80, width], depth: 1, cells: [130, 36], skew: 0.2 }, periodic: ["y"] },
    time: { duration: 12 * period, step: period / 40 },
    physics: { nonhydrostatic: true, friction: "none" },
    waves: {
      makers: [{ at: across(0, width), width: 22, height: 0.01, period, direction: 240 }],
      absorbers: [{ at: across(80, width), width: 22 }],
    },
    output: { stations: { every: period / 20, at: { middle: [40, 10] } }, fields: "none" },
  });
  const series = trial.stations().get("middle");
  const [level, u, v] = ["level", "u", "v"].map((name) => harmonicOf(series, series[name], frequency, 9 * period));
  expect(level.amplitude / 0.005).toBeCloseTo(1, 1);
  expect(v.amplitude / u.amplitude).toBeCloseTo(Math.tan(Math.PI / 6), 1);
  expect(Math.cos(v.lag - u.lag)).toBeGreaterThan(0.99);
});

test.for([{ sigma: 20 }, { z: 20 }])(
  "in %j, an internal wave as long as it is deep has N / sqrt(2)",
  async (layers) => {
    const buoyancy = Math.sqrt(GRAVITY * 7.6e-4 * 0.1);
    const period = (2 * Math.PI * Math.SQRT2) / buoyancy;
    const trial = await simulate({
      mesh: { rectangle: { size: [10, 1], depth: 10, cells: [20, 2], skew: 0.2 } },
      time: { duration: 1.25 * period, step: period / 100 },
      layers,
      physics: { nonhydrostatic: true, friction: "none", turbulence: { viscosity: 0 }, density: { linear: {} } },
      initial: { salinity: "-0.1 * z + 0.002 * cos(pi * x / 10) * sin(pi * z / 10)" },
      output: { stations: { every: period / 100, at: { middle: [5, 0.5] } }, profiles: { every: period / 4 } },
    });
    const [, quarter, half, , whole] = trial.profiles("middle").map(({ layers }) => layers.u[0]);
    // A hydrostatic one is 41% faster.
    expect(Math.abs(half / quarter)).toBeLessThan(0.05);
    expect(Math.abs(whole / quarter)).toBeLessThan(0.1);
  },
);

test("the front of a lock exchange in a short tank runs at nearly half of sqrt(g' H)", async () => {
  const trial = await simulate({
    mesh: { rectangle: { size: [0.8, 0.005], depth: 0.1, cells: [160, 1] } },
    time: { duration: 20, step: 0.1 },
    layers: { sigma: 20 },
    physics: {
      nonhydrostatic: true,
      friction: "none",
      viscosity: 1e-6,
      turbulence: { viscosity: 1e-6 },
      density: { linear: { beta: 1e-3 } },
    },
    initial: { salinity: "x < 0.4" },
    output: { fields: { every: 10 } },
  });
  const { x, records } = await trial.fields();
  const [, early, late] = records.map(({ layers }) =>
    Math.max(...x.filter((_, node) => layers.salinity[20 * node + 19] > 0.5)),
  );
  // Benjamin's limit is 0.5, and viscosity takes a little.
  const froude = (late - early) / 10 / Math.sqrt(GRAVITY * 1e-3 * 0.1);
  expect(froude).toBeGreaterThan(0.42);
  expect(froude).toBeLessThan(0.5);
  expect(trial.summary.solver.pressure.iterations / trial.summary.steps).toBeLessThan(10);
});

test.for([{ sigma: 3 }, { z: 5 }])("still water among steep islands stays still in %j", async (layers) => {
  const still = example("still-water");
  const { summary } = await simulate({ ...still, layers, physics: { ...still.physics, nonhydrostatic: true } });
  expect(summary.maxSpeed).toBe(0);
});

test("the pressure's iterations stay level when the mesh has 64 times the triangles", async () => {
  const iterationsOn = async (cells) => {
    const tank = waveTank(cells, 3, true);
    const { solver } = (await simulate({ ...lasting(10 * tank.time.step, tank), output: { fields: "none" } })).summary;
    return solver.pressure.iterations / solver.pressure.solves;
  };
  const coarse = await iterationsOn(24);
  expect(coarse).toBeLessThan(6);
  expect((await iterationsOn(192)) / coarse).toBeLessThan(1.3);
});

test("a run whose last step is cut to nearly nothing can be lengthened", async () => {
  const tank = { ...waveTank(20, 2, true), output: { checkpoint: { every: 100 } } };
  const out = folderWith();
  await run(lasting(10 * tank.time.step + 1e-9, tank), { out });
  const { summary } = await run(lasting(3, tank), { out, resume: true });
  expect(summary.maxSpeed / (await simulate(lasting(3, tank))).summary.maxSpeed).toBeCloseTo(1, 2);
});

test("under resolved waves the bed's stress and the Rouse number follow the orbit", async () => {
  const definition = flume({ height: 0.02 }, { periods: 16, layers: { sigma: 4 } });
  const trial = await simulate({
    ...definition,
    physics: { ...definition.physics, friction: { drag: 0.01 }, referenceDensity: 1000 },
    sediment: { classes: { silt: { settling: 1e-3 } }, bed: "none" },
  });
  const { time, bed_stress, silt_rouse } = trial.stations().get("middle");
  const late = (values) => values.filter((_, row) => time[row] > 14 * PERIOD);
  const friction = (0.1 * 0.01 * FREQUENCY) / Math.sinh(1);
  expect(Math.max(...late(bed_stress)) / (1000 * friction ** 2)).toBeCloseTo(1, 1);
  expect(Math.min(...late(silt_rouse)) / (1e-3 / (0.4 * friction))).toBeCloseTo(1, 1);
});

// In surf zones the height is near half of the depth, and the set-up ends at about a seventh of the breakers' height.
test.for([1, 2])("with %d layers, spilling breakers turn into bores and raise the water", async (sigma) => {
  const trial = await simulate({
    mesh: { rectangle: { origin: [-8, 0], size: [24, 0.05], cells: [480, 1] }, bed: "-0.4 + max(0, x + 0.7) / 35" },
    time: { duration: 50, step: 0.0125 },
    layers: { sigma },
    physics: { nonhydrostatic: true, friction: { roughness: 1e-4 } },
    waves: { makers: [{ at: across(-8, 0.05), width: 6, kind: "stokes", height: 0.125, period: 2 }], window: 10 },
  });
  const { x, bed, last } = await trial.fields();
  const { wave_height, wave_mean_level } = last.scalars;
  const [outer, surf, shore] = [0, 11, 13].map((east) => x.findIndex((own) => own > east));
  expect(wave_height[outer] / 0.125).toBeGreaterThan(0.95);
  expect(wave_height[surf] / (wave_mean_level[surf] - bed[surf])).toBeGreaterThan(0.3);
  expect(wave_height[surf] / (wave_mean_level[surf] - bed[surf])).toBeLessThan(0.6);
  expect(wave_mean_level[shore] - wave_mean_level[outer]).toBeGreaterThan(0.012);
  expect(wave_mean_level[shore] - wave_mean_level[outer]).toBeLessThan(0.028);
});

test.for([0.3, 0.5, 1, 2])(
  "no short waves grow on a current over deep, small cells at Courant number %d",
  async (courant) => {
    for (const sigma of [1, 3]) {
      const { summary } = await simulate({
        mesh: {
          rectangle: { size: [24, 3], cells: [24, 3], skew: 0.3 },
          periodic: ["x", "y"],
          bed: "-3 - 0.1 * sin(pi * x / 6)",
        },
        time: { duration: (600 * courant) / 1.4, step: courant / 1.4 },
        layers: { sigma },
        initial: { u: 1.4 },
        physics: { nonhydrostatic: { breaking: "none" }, friction: "none" },
      });
      expect(summary.maxSpeed / 1.4).toBeLessThan(1.1);
    }
  },
);

const SURF = {
  mesh: {
    rectangle: { size: [24, 2], cells: [96, 4], skew: 0.3, open: ["west"] },
    bed: "max(-0.8, (x - 19) / 12) + 0.05 * sin(2 * y)",
  },
  time: { duration: 24, step: 0.03125 },
  physics: { nonhydrostatic: true, friction: { roughness: 0.001 }, dryDepth: 0.004 },
  boundaries: [{ at: "west", level: "t / 1000", radiation: "flather" }],
  waves: { makers: [{ at: "west", width: 7, kind: "spectrum", height: 0.3, period: 2.5, spread: 10 }], window: 5 },
  tracers: { uniform: { initial: 1 } },
  sediment: { classes: { sand: { diameter: 2e-4 } }, bed: { layers: [{ thickness: 0.2 }] } },
  output: { stations: { every: 0.25, at: { surf: [17, 1] } } },
};

test.for([undefined, { sigma: 3 }, { sigma: 2, transition: 0.4, z: [0.6, 0.9] }])(
  "waves that break on a sandy beach in layers %j keep every bit across workers and a restart",
  async (layers) => {
    const { last } = await (await expectSameBitsInHalves({ ...SURF, layers })).fields();
    const { uniform, sand } = last.scalars;
    expect(Math.max(...uniform.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-10);
    expect(Math.max(...sand)).toBeGreaterThan(0.01);
  },
);

test.each([
  [{ height: 0.02, period: undefined }, /waves.makers\[0\] needs a period/],
  [{ height: 0.9 }, /height would break in the zone's 1.00 m of water/],
  [{ height: 0.02, direction: 90 }, /direction is one from which no wave enters/],
  [{ height: 0.02, width: 0.1 }, /width should span several cells/],
  [{ height: 0.02, seed: 1 }, /seed is not for a maker whose kind is linear/],
  [{ height: 0.02, at: across(-5) }, /at holds no node of the mesh's outline/],
])("the maker %j is refused", async (maker, message) => {
  await expect(check(flume(maker))).rejects.toThrow(message);
});
