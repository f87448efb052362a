import { describe, expect, test } from "vitest";
import { GRAVITY, simulate } from "./support.js";

describe.each([
  { name: "depth-averaged", layers: undefined },
  { name: "in layers", layers: { sigma: 2 } },
])("$name", ({ layers }) => {
  const channel = (physics, rest, cells = [4, 24]) => ({
    mesh: { rectangle: { size: [(100 * cells[0]) / cells[1], 100], cells }, periodic: ["x"] },
    layers,
    physics: { friction: "none", ...(layers && { turbulence: { viscosity: 0 } }), ...physics },
    output: { fields: "none", stations: { at: { middle: [8, 50] } } },
    ...rest,
  });
  const lastSpeed = async (definition) => (await simulate(definition)).stations().get("middle")!.u.at(-1);
  const driven = { time: { duration: 6000, step: 2 }, ambient: { slope: { x: -1e-5 } } };

  test("no-slip walls give Poiseuille's parabola, and free-slip ones hold nothing back", async () => {
    const held = await lastSpeed(channel({ viscosity: 1, walls: "no-slip" }, driven));
    expect(Math.abs(held / ((GRAVITY * 1e-5 * 100 ** 2) / 8) - 1)).toBeLessThan(0.03);
    const free = await lastSpeed(channel({ viscosity: 1 }, { ...driven, time: { duration: 200, step: 2 } }));
    expect(free).toBeCloseTo(GRAVITY * 1e-5 * 200, 6);
  });

  test("water enters at right angles, and so flushes a current along the boundary out", async () => {
    const through = {
      mesh: { rectangle: { size: [1000, 400], cells: [10, 4], open: ["west", "east"] }, periodic: ["y"] },
      time: { duration: 3000, step: 20 },
      initial: { u: 1, v: 0.2 },
      boundaries: [
        { at: "west", velocity: 1 },
        { at: "east", level: 0 },
      ],
    };
    const { u, v } = (await simulate(channel({}, through))).stations().get("middle");
    expect([u.at(-1), v.at(-1)]).toEqual([expect.closeTo(1, 2), expect.closeTo(0, 2)]);
  });

  test.each([
    { physics: { biharmonic: 40 }, rate: 40 * ((2 * Math.PI) / 100) ** 4 },
    { physics: { viscosity: 0.2 }, rate: 0.2 * ((2 * Math.PI) / 100) ** 2 },
  ])("$physics damps a shear wave at its rate", async ({ physics, rate }) => {
    const definition = channel(
      { ...physics, advection: false },
      { time: { duration: 1000, step: 0.25 }, initial: { u: "cos(2 * pi * y / 100)" } },
    );
    definition.mesh.periodic.push("y");
    const { u } = (await simulate(definition)).stations().get("middle")!;
    expect(Math.abs(Math.log(u[0] / u.at(-1)) / (1000 * rate) - 1)).toBeLessThan(0.05);
  });
});

test("layers advect a sheared current's pattern at each one's own speed", async () => {
  const { last, x } = await (
    await simulate({
      mesh: { rectangle: { size: [1000, 100], cells: [40, 4], skew: 0.3 }, periodic: ["x", "y"] },
      time: { duration: 500, step: 10 },
      layers: { sigma: 2 },
      physics: { friction: "none", turbulence: { viscosity: 0 } },
      initial: { u: "z > -5 ? 0.5 : -1", v: "1e-3 * sin(2 * pi * x / 1000)" },
    })
  ).fields();
  [0.5, -1].forEach((speed, layer) => {
    const misses = x.map(
      (east, node) => last.layers.v[2 * node + layer] / 1e-3 - Math.sin((2 * Math.PI * (east - 500 * speed)) / 1000),
    );
    expect(Math.hypot(...misses) / Math.sqrt(x.length)).toBeLessThan(0.08);
  });
});

test.each([1, 2, 3])("ripples on a frictionless current die away in a channel %i cells wide", async (rows) => {
  const trial = await simulate({
    mesh: { rectangle: { size: [8, 0.2 * rows], cells: [40, rows], depth: 0.4 }, periodic: ["x"] },
    time: { duration: 100, step: 0.1 },
    physics: { friction: "none" },
    initial: { u: 0.5, v: "1e-4 * sin(3000 * x * x + 177 * y)" },
  });
  expect(trial.summary.maxSpeed - 0.5).toBeLessThan(1e-5);
});
