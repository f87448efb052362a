import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, exportFields, readConnectivity, readMaps, readParticles, run } from "../dist/src/index.js";
import { expectSameBitsInHalves, LAGOON, writing } from "./cluster-support.js";
import { lacks } from "./needs.js";
import { folderWith, GRAVITY, python, simulate, sum } from "./support.js";

const POND = {
  mesh: { rectangle: { size: [4000, 2000], cells: [16, 8], skew: 0.3 } },
  time: { duration: 3600, step: 120 },
};
const mean = (values) => sum(values) / values.length;

async function follow(definition, releases, keys = {}, options = {}) {
  const trial = await simulate(
    { ...definition, output: { fields: "none", ...definition.output }, particles: { releases, ...keys } },
    options,
  );
  const tracks = readParticles(trial.folder);
  return {
    ...trial,
    ...tracks,
    first: tracks.records[0],
    last: tracks.records.at(-1),
    census: readConnectivity(trial.folder),
  };
}

describe("releases", () => {
  test("a concave polygon is filled in proportion to its water", async () => {
    const inside = [
      [0, 0],
      [4000, 0],
      [4000, 1000],
      [1000, 1000],
      [1000, 2000],
      [0, 2000],
    ];
    const sloping = { ...POND, mesh: { ...POND.mesh, bed: "-2 - x / 500" }, time: { duration: 1 } };
    const { first } = await follow(sloping, { cloud: { inside, count: 20_000 } });
    const count = (isIn) => first.x.filter((x, id) => isIn(x, first.y[id])).length / 20_000;
    expect(count((x, y) => x > 1000.001 && y > 1000.001)).toBe(0);
    expect(count((_, y) => y > 1000)).toBeCloseTo(3 / 27, 2);
    expect(count((x) => x > 3000)).toBeCloseTo(9 / 27, 2);
    expect(mean(first.z.map((z, id) => z / (-2 - first.x[id] / 500)))).toBeCloseTo(0.5, 2);
  });

  test("those of a track start where the source is, and drift for the rest of the step", async () => {
    const { last, releaseTime, records } = await follow(
      { ...POND, mesh: { ...POND.mesh, periodic: ["x"] }, replay: { u: 0.1 } },
      {
        ship: {
          track: [
            [500, 200],
            [500, 1800],
          ],
          from: 400,
          to: 2000,
          count: 50,
        },
      },
    );
    releaseTime.forEach((time, id) => {
      expect(last.y[id]).toBeCloseTo(200 + (time - 400), 4);
      expect(last.x[id]).toBeCloseTo(500 + 0.1 * (3600 - time), 3);
    });
    expect([...records[0].x]).toEqual(Array(50).fill(NaN));
  });

  test("they enter by one boundary, pass a region and leave by the other", async () => {
    const channel = {
      mesh: { rectangle: { ...POND.mesh.rectangle, skew: 0, open: ["west", "east"] } },
      time: { duration: 6000, step: 100 },
      replay: { u: 1 },
      boundaries: [{ at: "west" }, { at: "east" }],
      output: {
        regions: {
          at: {
            "south, middle": [
              [1050, 0],
              [2050, 0],
              [2050, 1000],
              [1050, 1000],
            ],
          },
        },
      },
    };
    const { census } = await follow(
      channel,
      { river: { boundary: "west", count: 40, mass: 8 } },
      { every: 1500 },
      { workers: 3 },
    );
    expect(census.get("river")).toMatchObject({
      time: [0, 1500, 3000, 4500, 6000],
      left: [0, 0, 0, 40, 40],
      "in_south, middle": [0, 20, 0, 0, 0],
    });
    expect(census.get("river").mass[2]).toBeCloseTo(8, 12);
  });
});

describe("paths", () => {
  test("a random walk spreads as 2 K t", async () => {
    const { last } = await follow(POND, { spot: { at: [2000, 1000], count: 20_000 } }, { diffusivity: 5 });
    expect(mean(last.x.map((x) => (x - 2000) ** 2)) / (2 * 5 * 3600)).toBeCloseTo(1, 1);
    expect(mean(last.y.map((y) => (y - 1000) ** 2)) / (2 * 5 * 3600)).toBeCloseTo(1, 1);
  });

  test("a cloud stays mixed where the depth and the diffusivity vary", async () => {
    const basin = { mesh: { ...POND.mesh, bed: "-1 - x / 400" }, time: { duration: 60_000, step: 600 } };
    const everywhere = {
      inside: [
        [0, 0],
        [4000, 0],
        [4000, 2000],
        [0, 2000],
      ],
      count: 20_000,
    };
    const { last } = await follow(basin, { everywhere }, { diffusivity: "2 + y / 20" });
    expect(mean(last.x) / ((4000 * (1 / 2 + 10 / 3)) / 6)).toBeCloseTo(1, 1.7);
    expect(mean(last.y) / 1000).toBeCloseTo(1, 1.6);
  });

  test("on the sphere they keep their speed, across the date line", async () => {
    const sea = {
      mesh: {
        rectangle: { origin: [179, 59.5], size: [2, 1], cells: [10, 10], open: ["west", "east"] },
        crs: "lonlat",
      },
      boundaries: [{ at: "west" }, { at: "east" }],
    };
    const { last } = await follow(
      { ...sea, time: { duration: 40_000, step: 1000 }, replay: { u: 1 } },
      { one: { at: [179.7, 60.03] } },
    );
    expect(
      (last.x[0] - 179.7) / ((40_000 / 6_371_000 / Math.cos((60.03 * Math.PI) / 180)) * (180 / Math.PI)),
    ).toBeCloseTo(1, 2);
    expect(last.y[0]).toBeCloseTo(60.03, 3);
  });

  test("they keep their share of the depth over a shoal", async () => {
    const shoal = {
      mesh: {
        rectangle: { size: [4000, 200], cells: [80, 2], open: ["west", "east"] },
        bed: "-10 + 5 * exp(-((x - 2000) / 600)^2)",
      },
      layers: { z: 10 },
    };
    const flow = {
      physics: { turbulence: { viscosity: 0 } },
      replay: { u: "-5 / bed" },
      boundaries: [{ at: "west" }, { at: "east" }],
    };
    const { last } = await follow(
      { ...shoal, ...flow, time: { duration: 2900, step: 50 } },
      { one: { at: [300, 100], z: -6 } },
    );
    expect(Math.abs(last.x[0] - 2000)).toBeLessThan(100);
    expect(last.z[0]).toBeCloseTo(-3, 0.5);
  });

  test("at the surface they drift as Stokes found", async () => {
    const [height, period] = [1, 5];
    const sea = {
      mesh: { column: { depth: 100 } },
      layers: { sigma: 10 },
      time: { duration: 10, step: 1 },
      physics: { turbulence: { viscosity: 0 } },
    };
    const { records, last } = await follow(
      { ...sea, waves: { height, period, direction: 270, regular: true } },
      { raft: { at: [0, 0], floats: true } },
      { every: 5 },
    );
    const frequency = (2 * Math.PI) / period;
    expect((last.x[0] - records[1].x[0]) / 5 / ((frequency ** 3 / GRAVITY) * (height / 2) ** 2)).toBeCloseTo(1, 1);
  });

  test("under a progressive tide, the residual current is Stokes's drift", async () => {
    const [amplitude, depth, period] = [0.2, 10, 2000];
    const speed = Math.sqrt(GRAVITY * depth);
    const wave = `cos(2 * pi * (x / ${speed} - t) / ${period})`;
    const mesh = { rectangle: { size: [speed * period, 1000], cells: [60, 3], depth, open: ["west", "east"] } };
    const { folder } = await simulate({
      mesh,
      time: { duration: 2 * period, step: 20 },
      replay: { u: `${(amplitude * speed) / depth} * ${wave}`, level: `${amplitude} * ${wave}` },
      boundaries: [{ at: "west" }, { at: "east" }],
      particles: { residual: { period } },
      output: { means: true, fields: "none" },
    });
    const { x, maps } = readMaps(folder);
    const drifts = maps.lagrangian_u
      .map((value, node) => value - maps.mean_u[node])
      .filter((_, node) => x[node] > 2000 && x[node] < 17_000);
    for (const drift of drifts) expect(drift / ((speed * amplitude ** 2) / depth ** 2 / 2)).toBeCloseTo(1, 1);
    expect(maps.lagrangian_u.filter((_, node) => x[node] === 0).every(Number.isNaN)).toBe(true);
  });
});

describe("behaviour", () => {
  const windy = { ...POND, time: { duration: 7200, step: 120 }, replay: { u: 0 }, weather: { wind: { x: 10, y: 0 } } };

  test("oil goes with 3% of the wind, evaporates and strands", async () => {
    const { records, last, census } = await follow(
      windy,
      { spill: { at: [2500, 1000], count: 10, mass: 1000, oil: { distilled: 0.2, temperature: 25 } } },
      { every: 3600 },
    );
    expect(records[1].x[0]).toBeCloseTo(2500 + 0.3 * 3600, 3);
    expect(last.x[0]).toBeCloseTo(4000, 3);
    expect(census.get("spill").beached).toEqual([0, 0, 10]);
    expect(sum(last.mass)).toBeCloseTo(1000 - 10 * (0.165 * 20 + 0.045 * 10) * Math.log(120), 8);
  });

  test("stranded ones float again with their half-life, and the mass decays", async () => {
    const turning = { ...windy, weather: { wind: { x: "t < 120 ? 10 : -10", y: 0 } } };
    const keys = {
      at: [3990, 1000],
      count: 4000,
      floats: true,
      windage: 0.02,
      beaching: 0,
      refloating: 3540,
      halfLife: 2400,
    };
    const { census } = await follow(turning, { litter: keys });
    expect(census.get("litter").beached.at(-1) / 4000).toBeCloseTo(0.25, 1.4);
    expect(census.get("litter").mass.at(-1)).toBeCloseTo(500, 8);
  });

  test("grains reach the bed by their speed, or in a mixed column by chance", async () => {
    const grains = { at: [2000, 1000], count: 4000, settling: 0.002 };
    const layered = await follow(
      { ...POND, layers: { sigma: 4 }, physics: { turbulence: { viscosity: 0 } } },
      { grains },
    );
    expect(layered.census.get("grains").settled.at(-1) / 4000).toBeCloseTo(0.72, 1.4);
    expect((await follow(POND, { grains })).census.get("grains").settled.at(-1) / 4000).toBeCloseTo(
      1 - Math.exp(-0.72),
      1.4,
    );
  });

  test("larvae follow the sun, or the tide, and stop at their age", async () => {
    const column = {
      mesh: { column: { depth: 30 } },
      layers: { sigma: 10 },
      physics: { turbulence: { viscosity: 0 } },
      ambient: { level: "sin(2 * pi * t / 86400)" },
    };
    const { records } = await follow(
      { ...column, time: { duration: "1d", step: 300 } },
      {
        light: { at: [0, 0], swimming: { speed: 0.01, day: 20, night: 2 } },
        tide: { at: [0, 0], swimming: { speed: 0.01, flood: 1, ebb: 25 }, lifetime: "20h" },
      },
    );
    const depthAt = (hour, id) => Math.sin((2 * Math.PI * hour) / 24) - records[hour].z[id];
    expect([3, 12, 22].map((hour) => depthAt(hour, 0))).toEqual([2, 20, 2].map((depth) => expect.closeTo(depth, 2)));
    expect([3, 12].map((hour) => depthAt(hour, 1))).toEqual([1, 25].map((depth) => expect.closeTo(depth, 2)));
    expect([19, 20].map((hour) => records[hour].status[1])).toEqual([1, 5]);
  });
});

const SWARMS = {
  ...LAGOON,
  weather: { wind: { x: 5, y: 8 } },
  particles: {
    every: "30min",
    diffusivity: 20,
    releases: {
      cloud: {
        inside: [
          [-3000, -2000],
          [3000, -2000],
          [3000, 3000],
          [-3000, 3000],
        ],
        count: 3000,
        to: "90min",
        settling: 0.0005,
      },
      oil: {
        along: [
          [-500, 1500],
          [500, 1500],
        ],
        count: 300,
        oil: { distilled: 0.3 },
        refloating: "20min",
      },
      larvae: { boundary: "sea", count: 300, swimming: { speed: 0.005, flood: 1, ebb: 8 } },
    },
  },
};

describe("runs", () => {
  test.each([3, 1])("tracks in %i layers have the same bits on any workers and across a restart", async (sigma) => {
    const { larvae, ...others } = SWARMS.particles.releases;
    const releases = sigma > 1 ? { ...others, larvae } : others;
    const { folder } = await expectSameBitsInHalves({
      ...SWARMS,
      layers: { sigma },
      particles: { ...SWARMS.particles, releases },
    });
    const { records } = readParticles(folder);
    expect(records.at(-1).x.filter((x, id) => Math.abs(x - records[1].x[id]) > 300).length).toBeGreaterThan(300);
  });

  test("they survive a new partition", async () => {
    const flood = {
      mesh: { rectangle: { size: [3000, 200], cells: [60, 4] }, bed: 0 },
      time: { duration: 200, step: 2 },
      initial: { level: "x < 600 ? 8 : 0" },
      particles: {
        releases: {
          debris: {
            along: [
              [10, 100],
              [2900, 100],
            ],
            count: 2000,
          },
        },
        diffusivity: 1,
      },
    };
    const digestOf = async (rebalance) => (await simulate({ ...flood, solver: { rebalance } }, { workers: 3 })).summary;
    const [moved, fixed] = [await digestOf("always"), await digestOf("never")];
    expect(moved.rebalances).toBeGreaterThan(0);
    expect(moved.digest).toBe(fixed.digest);
  });

  test("a checkpoint with other particles is refused", async () => {
    const out = folderWith();
    const withCount = (count) =>
      writing({ checkpoint: { every: 1800 } }, { ...POND, particles: { releases: { few: { at: [10, 10], count } } } });
    await run(withCount(3), { out });
    await expect(run(withCount(4), { out, resume: true })).rejects.toThrow("it holds 3 particles, and this case has 4");
  });

  test("GeoJSON has longitudes and latitudes", async () => {
    const mesh = { rectangle: { ...POND.mesh.rectangle, origin: [499_000, 0] }, crs: "EPSG:32633" };
    const { folder } = await follow(
      { ...POND, mesh },
      { early: { at: [500_000, 1000] }, never: { at: [500_000, 1000], from: "1d" } },
    );
    const { features } = JSON.parse(readFileSync((await exportFields(folder, { to: "geojson" }))[0], "utf8"));
    expect(features).toHaveLength(1);
    expect(features[0].properties).toMatchObject({ release: "early", status: "drifting" });
    expect(features[0].properties.times.at(-1)).toBe("2000-01-01T01:00:00.000Z");
    expect(features[0].geometry.coordinates[0].slice(0, 2)).toEqual([
      expect.closeTo(15, 6),
      expect.closeTo(1000 / 110_530, 5),
    ]);
  });

  test.skipIf(lacks("xarray"))("xarray reads the trajectories", async () => {
    const { folder, last } = await follow(POND, {
      line: {
        along: [
          [100, 100],
          [3000, 1500],
        ],
        count: 7,
      },
    });
    const script =
      "import sys, json, xarray; d = xarray.open_dataset(sys.argv[1]); print(json.dumps([d.featureType, str(d.time.values[-1]), sorted(d.mass.coords), d.x[-1].values.tolist()]))";
    expect(python(script, join(folder, "particles.nc"))).toEqual([
      "trajectory",
      "2000-01-01T01:00:00.000000000",
      ["particle", "time", "x", "y", "z"],
      [...last.x],
    ]);
  });

  test.each([
    [{ at: [9000, 0] }, "releases.bad.at lies outside the mesh"],
    [{ inside: "bay" }, "is not among output.regions"],
    [{ at: [1, 1], floats: true, windage: 0.1 }, "needs a wind"],
    [{ at: [1, 1], swimming: { speed: 1 } }, "needs layers"],
    [
      {
        track: [
          [1, 1],
          [9, 9],
        ],
      },
      "needs a time",
    ],
    [{ count: 5 }, "needs exactly one of at, inside"],
  ])("%j is refused", (bad, message) =>
    expect(check({ ...POND, particles: { releases: { bad } } })).rejects.toThrow(message),
  );
});
