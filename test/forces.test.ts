// Each term of the momentum equation against a formula.
import { expect, test } from "vitest";
import { nodeAreas } from "../dist/cases/measures.js";
import { GRAVITY, simulate } from "./support.js";

const [DEPTH, SLOPE] = [2, 1e-4];
const speedFor = (drag) => Math.sqrt((GRAVITY * DEPTH * SLOPE) / drag);

test.each([
  [{ drag: 0.003 }, speedFor(0.003)],
  [{ manning: 0.03 }, (DEPTH ** (2 / 3) * Math.sqrt(SLOPE)) / 0.03],
  [{ strickler: 40 }, 40 * DEPTH ** (2 / 3) * Math.sqrt(SLOPE)],
  [{ chezy: 55 }, 55 * Math.sqrt(DEPTH * SLOPE)],
  [{ roughness: 1e-4 }, (speedFor(1) / 0.4) * (Math.log(DEPTH / 1e-4) - 1)],
  [{ linear: 0.002 }, (GRAVITY * SLOPE) / 0.002],
])("a sloping channel with %o reaches its normal velocity", async (friction, speed) => {
  const { stations } = await simulate({
    mesh: {
      channel: { length: 2000, width: 200, cells: [40, 4], skew: 0.4, open: ["start", "end"] },
      bed: `-${SLOPE} * x - ${DEPTH}`,
    },
    time: { duration: "6h", step: 300 },
    physics: { friction },
    initial: { level: `z + ${DEPTH}` },
    boundaries: ["start", "end"].map((at) => ({ at, level: `z + ${DEPTH}` })),
    output: { fields: "none", stations: { every: "6h", at: { middle: [1000, 10] } } },
  });
  expect(stations().get("middle")!.u[1] / speed).toBeCloseTo(1, 2);
});

test.each([false, true])("wind piles water up until the slope balances its stress (quads: %s)", async (quads) => {
  const { stations } = await simulate({
    mesh: { rectangle: { size: [10_000, 6000], depth: 5, cells: [20, 12], skew: 0.4, quads } },
    time: { duration: "1d", ramp: "6h" },
    physics: { friction: { linear: 1e-3 }, referenceDensity: 1000 },
    weather: { stress: { x: 0.2, y: -0.1 } },
    output: {
      stations: {
        every: "1d",
        at: { west: [1000, 3000], east: [9000, 3000], south: [5000, 500], north: [5000, 5500] },
      },
    },
  });
  const level = (name) => stations().get(name)!.level[1];
  expect(((level("east") - level("west")) / 8000) * 1000 * GRAVITY * 5).toBeCloseTo(0.2, 3);
  expect(((level("north") - level("south")) / 5000) * 1000 * GRAVITY * 5).toBeCloseTo(-0.1, 3);
});

test("a current far from walls turns to the right at the inertial frequency", async () => {
  const { stations } = await simulate({
    mesh: { rectangle: { size: [1e6, 1e6], depth: 0.1, cells: [20, 20], skew: 0.4 } },
    time: { duration: 10_000, step: 100, theta: 0.5 },
    physics: { coriolis: 1e-4, friction: "none" },
    initial: { u: 0.01 },
    output: { stations: { every: 10_000, at: { centre: [5e5, 5e5] } } },
  });
  const { u, v } = stations().get("centre")!;
  expect(u[1]).toBeCloseTo(0.01 * Math.cos(1), 6);
  expect(v[1]).toBeCloseTo(-0.01 * Math.sin(1), 6);
});

/** One cell of a Taylor-Green flow, which free-slip walls hold. Returns the share of its amplitude that is left. */
async function eddyDecay(viscosity, duration, step) {
  const { fields } = await simulate({
    mesh: { rectangle: { size: [1000, 1000], cells: [80, 80], skew: 0.4 } },
    time: { duration, step },
    physics: { friction: "none", advection: false, viscosity },
    initial: {
      u: "0.1 * sin(pi * x / 1000) * cos(pi * y / 1000)",
      v: "-0.1 * cos(pi * x / 1000) * sin(pi * y / 1000)",
    },
  });
  const { first, last } = await fields();
  return Math.hypot(...last.u) / Math.hypot(...first.u);
}

test.each([
  { viscosity: 1, step: 100 },
  { viscosity: 20, step: 40 },
])("viscosity $viscosity damps an eddy at its exact rate, with steps of $step s", async ({ viscosity, step }) => {
  const rate = 2 * viscosity * (Math.PI / 1000) ** 2;
  expect(Math.abs(Math.log(await eddyDecay(viscosity, 0.5 / rate, step)) / -0.5 - 1)).toBeLessThan(0.03);
});

test("Smagorinsky's viscosity takes energy at the rate (C size)^2 |strain|^3", async () => {
  // The strain is 2 U k |cos kx cos ky|, whose cube has the mean (2 U k)^3 (4 / 3 pi)^2; the mean energy is U^2 / 4.
  const loss = (0.8 * 12.5) ** 2 * ((0.2 * Math.PI) / 1000) ** 3 * (4 / (3 * Math.PI)) ** 2;
  const rate = loss / (2 * (0.1 ** 2 / 4));
  const left = await eddyDecay({ smagorinsky: 0.8 }, 0.2 / rate, 1000);
  expect(Math.abs((1 / left - 1) / 0.2 - 1)).toBeLessThan(0.1);
});

test("viscosity leaves a rigid rotation alone", async () => {
  const { fields } = await simulate({
    mesh: { annulus: { radii: [500, 1000], angle: 360, cells: [10, 96], skew: 0.3 } },
    time: { duration: 20_000, step: 100 },
    physics: { friction: "none", advection: false, viscosity: 10 },
    initial: { u: "-1e-5 * y", v: "1e-5 * x" },
  });
  const { first, last } = await fields();
  // A plain Laplacian would leave exp(-viscosity t / r^2) = 0.7.
  expect(Math.hypot(...last.u) / Math.hypot(...first.u)).toBeGreaterThan(0.97);
});

test("a collapsing, moving mound keeps its momentum", async () => {
  const bell = "exp(-((x - 500)^2 + (y - 500)^2) / 2500)";
  const trial = await simulate({
    mesh: { rectangle: { size: [1000, 1000], depth: 1, cells: [80, 80], skew: 0.4 } },
    time: { duration: 40, step: 0.25 },
    physics: { friction: "none" },
    initial: { level: `1.5 * ${bell}`, u: `2 * ${bell}` },
  });
  const fields = await trial.fields();
  const areas = nodeAreas(fields);
  const momentum = ({ depth, u }) => areas.reduce((sum, area, node) => sum + area * depth[node] * u[node], 0);
  expect(Math.abs(momentum(fields.last) / momentum(fields.first) - 1)).toBeLessThan(1e-6);
});

test.each([0.3, 1.5, 2.2].flatMap((speed) => [1, 3, 10].map((courant) => ({ speed, courant }))))(
  "ripples die on a frictionless current of $speed m/s at Courant number $courant",
  async ({ speed, courant }) => {
    const step = (10 * courant) / speed;
    const { fields } = await simulate({
      mesh: { rectangle: { size: [600, 80], depth: 1, cells: [60, 8], skew: 0.4, open: ["west", "east"] } },
      time: { duration: 300 * step, step },
      physics: { friction: "none" },
      initial: { u: speed, level: "0.001 * sin(x * y)" },
      boundaries: [1, 2].map((at) => ({ at, level: 0 })),
    });
    const { records } = await fields();
    for (const { level } of records.slice(1)) expect(Math.max(...level.map(Math.abs))).toBeLessThan(0.001);
  },
);
