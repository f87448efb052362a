import { expect, test } from "vitest";
import { BOX, simulate } from "./support.js";

const DEGREE = Math.PI / 180;
const M2_SPEED = (28.9841042 * DEGREE) / 3600;

/** The level at the box's south-west corner, which lies on its open boundary. */
async function cornerLevels(boundary, { time = {}, files = {}, initial = {} } = {}) {
  const { stations } = await simulate(
    {
      mesh: { file: "box.14" },
      time: { duration: "2d", step: "10min", ...time },
      initial,
      boundaries: [{ at: 1, ...boundary }],
      output: { fields: "none", stations: { every: "1h", at: { corner: [1000, 0] } } },
    },
    { files: { "box.14": BOX, ...files } },
  );
  const { time: times, level } = stations().get("corner")!;
  return times.map((seconds, index) => [seconds, level[index]]).slice(1);
}

const TABLE = "node,constituent,amplitude,phase\n4,M2,0.3,10\n1,m2,0.5,40\n3,M2,9,0\n";

test.each([
  ["a table", { tide: { file: "tide.csv", phases: "start" } }],
  [
    "a list",
    { tide: { constituents: [{ constituent: "M2", amplitude: "0.5 - y / 500", phase: 40 }], phases: "start" } },
  ],
  ["a period", [{ period: 44_714.164, amplitude: 0.5, phase: 40 }]],
  ["a formula", `0.5 * cos(${M2_SPEED} * t - 40 * pi / 180)`],
])("a tide from %s is amplitude cos(speed t - phase)", async (_, level) => {
  for (const [time, value] of await cornerLevels({ level }, { files: { "tide.csv": TABLE } })) {
    expect(value).toBeCloseTo(0.5 * Math.cos(M2_SPEED * time - 40 * DEGREE), 5);
  }
});

test.each(["2024-03-01T00:00Z", "2015-07-09T05:30+02:00"])(
  "Greenwich phases follow the Moon and Sun from %s",
  async (start) => {
    const tide = [
      { constituent: "M2", amplitude: 1, phase: 30 },
      { name: "K1", amplitude: 0.5, phase: 200 },
    ];
    for (const [time, value] of await cornerLevels({ level: { tide, mean: 0.25 } }, { time: { start } })) {
      // Mean longitudes of the Moon, the Sun and the Moon's node, and the nodal terms of Pugh (1987), table 4.3.
      const days = (Date.parse(start) - Date.parse("2000-01-01T12:00Z")) / 864e5 + time / 86_400;
      const [moon, sun, node] = [
        218.3165 + 13.17639648 * days,
        280.4665 + 0.98564736 * days,
        125.0445 - 0.05295377 * days,
      ].map((angle) => angle * DEGREE);
      const hourAngle = 2 * Math.PI * days;
      const m2 =
        (1 - 0.037 * Math.cos(node)) * Math.cos(2 * (hourAngle + sun - moon) - (2.1 * Math.sin(node) + 30) * DEGREE);
      const k1 =
        (1.006 + 0.115 * Math.cos(node)) * Math.cos(hourAngle + sun - (90 + 8.9 * Math.sin(node) + 200) * DEGREE);
      expect(Math.abs(value - (0.25 + m2 + 0.5 * k1))).toBeLessThan(0.012);
    }
  },
);

test("the ramp eases a boundary in from the initial level", async () => {
  for (const [time, value] of await cornerLevels({ level: 1 }, { time: { ramp: "1d" }, initial: { level: 0.4 } })) {
    expect(value).toBeCloseTo(time < 86_400 ? 0.7 - 0.3 * Math.cos((Math.PI * time) / 86_400) : 1, 12);
  }
});

test("the ramp floods a boundary node only once the eased level has reached it", async () => {
  const levels = await cornerLevels({ level: -3 }, { time: { ramp: "1d" }, initial: { level: -7 } });
  expect(levels.filter(([, value]) => Number.isNaN(value)).map(([time]) => time / 3600)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
  ]);
});

test("a polyline chooses the outline that it follows", async () => {
  const byLine = await cornerLevels({
    at: [
      [995, -20],
      [995, 120],
    ],
    level: "sin(t / 9000)",
  });
  expect(byLine).toEqual(await cornerLevels({ level: "sin(t / 9000)" }));
});

test("a boundary may fall dry and flood again, with the volume accounted for", async () => {
  const { summary, fields, stations } = await simulate({
    mesh: {
      rectangle: { size: [1000, 300], cells: [20, 6], skew: 0.4, open: ["west"] },
      bed: "-0.5 + x / 2000 + y / 1000",
    },
    time: { duration: "18h", step: 60 },
    physics: { friction: { manning: 0.03 } },
    boundaries: [{ at: "west", level: "sin(2 * pi * t / 12 / 3600)" }],
    output: { stations: { every: "3h", at: { flat: [300, 200] } } },
  });
  expect(summary.budgets.volume.relativeError).toBeLessThan(1e-12);
  const { level, depth } = stations().get("flat")!;
  expect([level[3], depth[3]]).toEqual([NaN, 0]);
  expect(level[5]).toBeCloseTo(1, 1);
  for (const record of (await fields()).records) expect(Math.min(...record.depth)).toBeGreaterThanOrEqual(0);
});

test("a creek one edge wide carries the tide to a pond", async () => {
  const { stations } = await simulate({
    mesh: {
      rectangle: { size: [1000, 400], cells: [10, 4], skew: 0.4, open: ["west"] },
      bed: "x < 150 || x > 750 || abs(y - 200) < 50 ? -2 : 3",
    },
    time: { duration: "12h", step: 60, ramp: "3h" },
    boundaries: [{ at: "west", level: 0.5 }],
    output: { stations: { every: "12h", at: { pond: [900, 100] } } },
  });
  expect(stations().get("pond")!.level[1]).toBeCloseTo(0.5, 2);
});
