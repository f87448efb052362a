import { expect, test } from "vitest";
import { nodeAreas } from "../dist/cases/measures.js";
import { simulate, simulateColumn, sum } from "./support.js";

const SQUARE = {
  rectangle: { size: [1000, 1000], origin: [-500, -500], cells: [24, 24], skew: 0.49 },
  periodic: ["x", "y"],
};

test("a cloud spreads at the horizontal diffusivity, and obtuse triangles make no new extremes", async () => {
  const trial = await simulate({
    mesh: SQUARE,
    time: { duration: 1000, step: 250 },
    physics: { diffusivity: 3 },
    tracers: { cloud: { initial: "exp(-(x^2 + y^2) / 20000)" }, patch: { initial: "abs(x) < 100 && abs(y) < 100" } },
  });
  const fields = await trial.fields();
  const variance = ({ scalars: { cloud } }) => {
    const amounts = nodeAreas(fields).map((area, node) => area * cloud[node]);
    return sum(amounts.map((amount, node) => amount * (fields.x[node] ** 2 + fields.y[node] ** 2))) / sum(amounts);
  };
  expect((variance(fields.last) - variance(fields.first)) / (4 * 3 * 1000)).toBeCloseTo(1, 1);
  for (const { scalars } of fields.records) expect(scalars.patch.every((value) => value >= 0 && value <= 1)).toBe(true);
  expect(trial.summary.budgets.patch.relativeError).toBeLessThan(1e-14);
});

test.each(["limited", "upwind", "mpdata"])(
  "%s stays bounded and conservative far beyond any Courant limit",
  async (transport) => {
    const { summary, fields } = await simulate({
      mesh: SQUARE,
      time: { duration: 4000, step: 1000 },
      physics: { transport, friction: "none", advection: false },
      initial: { u: 1, v: 0.3 },
      tracers: { hat: { initial: "hypot(x, y) < 200 ? 3 : -2" } },
    });
    for (const { scalars } of (await fields()).records)
      expect(scalars.hat.every((value) => value >= -2 - 1e-12 && value <= 3 + 1e-12)).toBe(true);
    expect(summary.budgets.hat.relativeError).toBeLessThan(1e-11);
  },
);

test("a periodic mesh brings a cloud back, and its results repeat on the joined sides", async () => {
  const { first, last, x } = await (
    await simulate(
      {
        mesh: SQUARE,
        time: { duration: 2000, step: 100 },
        physics: { friction: "none" },
        initial: { u: 0.5 },
        tracers: { wave: { initial: "sin(2 * pi * x / 1000)" } },
      },
      { workers: 2 },
    )
  ).fields();
  expect(
    Math.hypot(...last.scalars.wave.map((value, node) => value - first.scalars.wave[node])) / Math.sqrt(x.length),
  ).toBeLessThan(0.03);
  for (let row = 0; row <= 24; row++) expect(last.scalars.wave[25 * row + 24]).toBe(last.scalars.wave[25 * row]);
});

test.each([0.002, -0.002])(
  "settling at %f m/s against constant mixing gives the exponential profile",
  async (settling) => {
    const { last } = await simulateColumn({
      time: { duration: "1d", step: 600 },
      physics: { turbulence: { viscosity: 0.005 } },
      tracers: { other: { initial: 1 }, silt: { initial: 1, settling } },
    });
    const shape = last.z.map((height) => Math.exp((-settling * height) / 0.005));
    last.silt.forEach((value, layer) => expect(value / ((10 * shape[layer]) / sum(shape))).toBeCloseTo(1, 1));
    expect(sum(last.silt)).toBeCloseTo(10, 11);
    expect(last.other).toEqual(Array(10).fill(1));
  },
);

test.each([0, 1800])("after outflow the entering water reaches its value in %i s", async (returnTime) => {
  const trial = await simulate({
    mesh: { rectangle: { size: [4000, 10], depth: 1, cells: [800, 1], open: ["west"] } },
    time: { duration: 6000, step: 20, theta: 1 },
    physics: { friction: { linear: 2e-3 } },
    tracers: { dye: { initial: 2 } },
    boundaries: [
      { at: "west", level: "t < 2000 ? -t / 20000 : -0.1 + (t - 2000) / 20000", tracers: { dye: 10 }, returnTime },
    ],
    output: { fields: "none", stations: { every: 20, at: { mouth: [0, 5] } } },
  });
  const { time, u, dye } = trial.stations().get("mouth")!;
  const turn = u.findIndex((speed, record) => time[record] > 2000 && speed > 0);
  expect(dye[turn - 3]).toBeCloseTo(2, 9);
  const expected = (seconds) => 2 + 8 * Math.min(1, seconds / returnTime);
  for (const seconds of [900, 2400]) expect(Math.abs(dye[turn + seconds / 20] - expected(seconds))).toBeLessThan(0.3);
  expect(trial.summary.budgets.dye.relativeError).toBeLessThan(1e-11);
});

test("nudging approaches its target exponentially at any step, for scalars and for the current", async () => {
  const { last } = await simulateColumn({
    time: { duration: 3600, step: 1800 },
    physics: { turbulence: { viscosity: 0 }, friction: "none", density: "none" },
    initial: { salinity: 10 },
    nudging: [{ time: "1h", weight: 2, salinity: "30 - z", u: "z / 10" }],
  });
  last.z.forEach((height, layer) => {
    expect(last.salinity[layer]).toBeCloseTo(30 - height - (20 - height) * Math.exp(-2), 10);
    expect(last.u[layer]).toBeCloseTo((height / 10) * (1 - Math.exp(-2)), 10);
  });
});

test("a sponge's rate falls with the square of the distance from the open boundary", async () => {
  const { last, x } = await (
    await simulate({
      mesh: { rectangle: { size: [1000, 100], cells: [10, 1], open: ["west"] } },
      time: { duration: 100, step: 10 },
      tracers: { dye: { initial: 1 } },
      boundaries: [{ at: "west", level: 0 }],
      nudging: [{ time: 100, within: 500, tracers: { dye: 0 } }],
    })
  ).fields();
  x.forEach((east, node) =>
    expect(last.scalars.dye[node]).toBeCloseTo(Math.exp(-(Math.max(0, 1 - east / 500) ** 2)), 10),
  );
});

test("an outfall enters at its own height, and its budget counts it", async () => {
  const { summary, fields } = await simulate({
    mesh: { rectangle: { size: [400, 400], cells: [4, 4] } },
    time: { duration: 100, step: 10 },
    layers: { sigma: 5 },
    physics: { turbulence: { viscosity: 0 } },
    tracers: { dye: {} },
    sources: [{ at: [210, 190], discharge: "t / 500", z: -7, tracers: { dye: 4 } }],
  });
  expect(summary.budgets.volume.final - summary.budgets.volume.initial).toBeCloseTo(10, 6);
  expect(summary.budgets.dye.final).toBeCloseTo(40, 10);
  expect((await fields()).last.layers.dye[5 * 12 + 3] / (40 / 20_000)).toBeCloseTo(1, 2);
});
