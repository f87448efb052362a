import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseTrack, stormReader } from "../dist/src/forcing/storm.js";
import { check, readMaps } from "../dist/src/index.js";
import { lacks, SHARED } from "./needs.js";
import { ESRI, FORT13, FORT15, MESH_FILES, NODES, TRACK, writeNetcdf } from "./samples.js";
import { folderWith, GRAVITY, python, simulate } from "./support.js";

const RADIAN = Math.PI / 180;
const near = (digits) => (value) => expect.closeTo(value, digits);
const onSample = (keys, files) =>
  simulate(
    { time: { duration: 1 }, ...keys, mesh: { file: "fort.14", crs: "local", ...keys.mesh } },
    { files: { ...MESH_FILES.ADCIRC, ...files } },
  );

describe("fields from files", () => {
  test.each([
    ["an ESRI grid", "bed.asc", ESRI, {}],
    ["one with its origin at a centre", "bed.asc", ESRI.replace("xllcorner 950", "XLLCENTER 1000"), {}],
    ["points that hold depths", "bed.xyz", "900 -100 -2\n1300 -100 6\n1300 300 10\n900 300 2\n", { scale: -1 }],
    ["a table of points", "bed.csv", "X;Y;Z\n1000;0;-0,5\n1200;0;-4,5\n1200;100;-5,5\n1000;100;-1,5", { offset: -0.5 }],
  ])("%s gives the plane that it holds", async (_, file, text, keys) => {
    const { bed } = await (await onSample({ mesh: { bed: { file, ...keys } } }, { [file]: text })).fields();
    expect([...bed]).toEqual(NODES.map(([x, y]) => -1 - (x - 1000) / 50 - y / 100).map(near(9)));
  });

  test("a raster that does not cover the mesh, or claims more than it holds, is refused", async () => {
    const withBed = (text) => onSample({ mesh: { bed: { file: "bed.asc" } } }, { "bed.asc": text });
    await expect(withBed(ESRI.replace("950", "1100"))).rejects.toThrow(/mesh.bed has no value for node [15] \(1000,/);
    await expect(withBed(ESRI.replace("ncols 3", "ncols 2000000000"))).rejects.toThrow(
      /too short for its 2000000000 by 2 values/,
    );
  });

  test("a raster in degrees is reprojected onto a mesh in UTM", async () => {
    // The zone's central meridian is at 500 km, and on it 45 degrees north is at 4,982,950.4 m.
    const mesh = {
      rectangle: { size: [100, 100], origin: [500_000, 4_982_950.4], cells: [1, 1] },
      crs: "EPSG:32633",
      bed: { file: "bed.asc" },
    };
    const grid = "ncols 2\nnrows 2\nxllcenter 14.99\nyllcenter 44.99\ncellsize 0.02\n-30 -40\n-10 -20\n";
    expect(
      (await (await simulate({ mesh, time: { duration: 1 } }, { files: { "bed.asc": grid } })).fields()).bed[0],
    ).toBeCloseTo(-25, 2);
  });

  test.skipIf(lacks("shared"))("a GeoTIFF reads as the ASCII grid that it was made from", async () => {
    const rectangle = { size: [0.6, 0.5], origin: [-88.3, 30.1], cells: [17, 13] };
    const [tiff, text] = await Promise.all(
      ["tif", "asc"].map(async (ending) =>
        (
          await simulate({
            mesh: { rectangle, crs: "lonlat", bed: { file: `${SHARED}/data/terrain/mobile_bay.${ending}` } },
            time: { duration: 1 },
          })
        ).fields(),
      ),
    );
    expect([...tiff.bed]).toEqual([...text.bed].map(near(4)));
  });

  test("a fort.13 gives the attribute that belongs to the key, with its default", async () => {
    const { first } = await (
      await onSample({ initial: { level: { file: "fort.13" } } }, { "fort.13": FORT13 })
    ).fields();
    expect([...first.level]).toEqual([0.25, 0.25, 0.25, 0.5, 0.25]);
  });
});

describe("tides", () => {
  const M2 = 0.000140518902509;
  /** At nodes 5 and 1, after an hour. */
  const levelsUnder = async (tide, files, mesh) => {
    const { last } = await (
      await onSample({ mesh, time: { duration: 3600, step: 600 }, boundaries: [{ at: 1, level: { tide } }] }, files)
    ).fields();
    return [last.level[4], last.level[0]];
  };
  const wave = (amplitude, lag) => amplitude * Math.cos(M2 * 3600 - lag * RADIAN);

  test("a fort.15 gives each node its constituents, with its own astronomy if asked", async () => {
    const levels = await levelsUnder({ file: "fort.15", phases: "file" }, { "fort.15": FORT15 });
    expect(levels).toEqual([0.1 + wave(1.021 * 0.4, 30 - 98.846), 0.1 + wave(1.021 * 0.5, 40 - 98.846)].map(near(9)));
    await expect(levelsUnder({ file: "fort.15" }, { "fort.15": FORT15.replace("0.5 40\n", "") })).rejects.toThrow(
      /fort.15:13: M2 is given at 1 nodes, but .* have 2/,
    );
  });

  test("between two gauges the tide is linear", async () => {
    const table =
      "name,x,y,constituent,amplitude (cm),phase\nsouth,1000,-100,M2,20,50\nnorth,1000,300,m2,60,50\nfar,0,0,M2,900,0";
    const levels = await levelsUnder(
      { file: "gauges.csv", gauges: ["South", "north"], phases: "start" },
      { "gauges.csv": table },
    );
    expect(levels).toEqual([wave(0.4, 50), wave(0.3, 50)].map(near(6)));
  });

  test.each([
    [
      "m2.nc",
      {
        amplitude: [
          ["lat", "lon"],
          [
            [40, 40, NaN],
            [40, 40, NaN],
          ],
          { units: "cm" },
        ],
        phase: [
          ["lat", "lon"],
          [
            [30, 30, NaN],
            [30, 30, NaN],
          ],
        ],
      },
    ],
    [
      "h_m2_atlas.nc",
      {
        hRe: [["lon", "lat"], [346.41, 346.41, 346.41, 346.41, 0, 0], { units: "millimeter" }],
        hIm: [
          ["lon", "lat"],
          [-200, -200, -200, -200, 0, 0],
        ],
      },
    ],
  ])("the atlas %s reaches nodes on its land", async (name, variables) => {
    const folder = folderWith();
    writeNetcdf(
      join(folder, name),
      { lon: 3, lat: 2 },
      { lon: [["lon"], [287, 287.9, 288]], lat: [["lat"], [41, 40]], ...variables },
    );
    const definition = {
      mesh: { rectangle: { size: [0.1, 0.1], origin: [-72, 40.5], cells: [1, 1], open: ["west"] }, crs: "lonlat" },
      time: { duration: 3600, step: 600 },
      boundaries: [{ at: "west", level: { tide: { file: join(folder, "*.nc"), phases: "start" } } }],
    };
    expect((await (await simulate(definition)).fields()).last.level[0]).toBeCloseTo(wave(0.4, 30), 5);
  });

  test.each([
    ["M2", 0.242334 * 0.693 * 2 * Math.cos(45 * RADIAN) ** 2, 0],
    ["K1", 0.141565 * 0.736, 0],
    ["K1", (0.141565 * 0.736) / 0.9, 0.1],
  ])("a small deep lake follows the equilibrium tide of %s", async (name, perRadian, loading) => {
    const { folder } = await simulate({
      mesh: { rectangle: { size: [0.2, 0.02], origin: [29.9, 44.99], cells: [10, 2], depth: 500 }, crs: "lonlat" },
      time: { start: "2024-03-01", duration: "3d", step: 300, ramp: "1d" },
      physics: { coriolis: 0, tidalPotential: { constituents: [name], loading } },
      output: { fields: "none", harmonics: { constituents: [name] } },
    });
    const { maps } = readMaps(folder);
    // Its east end stands higher a quarter of a period before the bulge passes 30 degrees east.
    expect(maps[`${name}_amplitude`][21] / (perRadian * 0.1 * RADIAN)).toBeCloseTo(1, 2);
    expect(maps[`${name}_phase`][21]).toBeCloseTo(270 - (name === "M2" ? 60 : 30), 0);
  });
});

describe("weather", () => {
  const LAKE = {
    mesh: { rectangle: { size: [0.4, 0.2], origin: [-0.2, 50], cells: [8, 4] }, crs: "lonlat" },
    time: { start: "2023-01-01T01:00", duration: "4h", step: 300 },
    output: { fields: { every: "4h" } },
  };
  const FORMULAS = {
    wind: { x: "5 + 10 * x + t / 3600", y: "2 * (y - 50)" },
    pressure: "100000 + 500 * x + 100 * (y - 50)",
  };
  const lastOf = async (weather, options) => (await (await simulate({ ...LAKE, weather }, options)).fields()).last;
  const expectAsFormulas = async (file, digits) => {
    const [expected, found] = [await lastOf(FORMULAS), await lastOf({ file }, { workers: 3 })];
    for (const name of ["level", "u", "v"]) expect([...found[name]]).toEqual([...expected[name]].map(near(digits)));
  };

  test("a global grid from 0 to 360, north to south, in hPa and over two files acts as its formulas do", async () => {
    const folder = folderWith();
    const [longitudes, latitudes] = [Array.from({ length: 360 }, (_, degree) => degree), [52, 51, 50, 49]];
    [
      [0, 3],
      [3, 6],
    ].forEach((hours, part) => {
      const grid = (value, units) => [
        ["time", "lat", "lon"],
        hours.map((hour) =>
          latitudes.map((y) => longitudes.map((x) => value(((x + 180) % 360) - 180, y - 50, hour - 1))),
        ),
        { units },
      ];
      writeNetcdf(
        join(folder, `gfs${part}.nc`),
        { time: 2, lat: 4, lon: 360 },
        {
          time: [["time"], hours, { units: "hours since 2023-01-01" }],
          lat: [["lat"], latitudes],
          lon: [["lon"], longitudes],
          ugrd10m: grid((x, _, hour) => 5 + 10 * x + hour, "m/s"),
          vgrd10m: grid((_, y) => 2 * y, "m/s"),
          prmsl: grid((x, y) => 1000 + 5 * x + y, "hPa"),
        },
      );
    });
    await expectAsFormulas(join(folder, "gfs*.nc"), 9);
    await expect(check({ ...LAKE, weather: { file: join(folder, "gfs0.nc") } })).rejects.toThrow(
      /runs from 2023-01-01T00:00:00Z to 2023-01-01T03:00:00Z, but the run/,
    );
    await expect(
      check({
        ...LAKE,
        mesh: { ...LAKE.mesh, rectangle: { ...LAKE.mesh.rectangle, origin: [0, 60] } },
        weather: { file: join(folder, "gfs*.nc") },
      }),
    ).rejects.toThrow(/does not cover it/);
  });

  test.skipIf(lacks("xarray")).each(["NETCDF4", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"])(
    "so do packed values in %s",
    async (format) => {
      const file = join(folderWith(), "era5.nc");
      const script = `
import netCDF4, numpy, sys
with netCDF4.Dataset(sys.argv[1], "w", format=sys.argv[2]) as file:
    axes = dict(valid_time=[0, 2, 6], latitude=[49.5, 50.1, 51], longitude=[-1, 0, 1])
    for name, values in axes.items():
        file.createDimension(name, None if name == "valid_time" else 3)
        file.createVariable(name, "f8", [name])[:] = values
    file["valid_time"].units = "hours since 2023-01-01 00:00:00"
    hour, y, x = numpy.meshgrid(*axes.values(), indexing="ij")
    for name, values, offset, scale in [("u10", 4 + 10 * x + hour, 3, 1e-3), ("v10", 2 * (y - 50), 0, 1e-3), ("msl", 1e5 + 500 * x + 100 * (y - 50), 1e5, 0.1)]:
        variable = file.createVariable(name, "i2", list(axes), fill_value=-32767)
        variable.scale_factor, variable.add_offset = scale, offset
        variable[:] = values
print(0)`;
      python(script, file, format);
      await expectAsFormulas(file, 7);
    },
  );

  test("a wind of speed and direction turns the short way through north", async () => {
    const files = { "wind.csv": "time,speed (kn),direction\n0,20,350\n14400,20,10" };
    const wind = { speed: { file: "wind.csv", column: "speed" }, direction: { file: "wind.csv", column: "direction" } };
    const speed = (20 * 1852) / 3600;
    const [found, expected] = [
      await lastOf({ wind }, { files }),
      await lastOf({
        wind: { x: `${speed * Math.sin(10 * RADIAN)} * (1 - t / 7200)`, y: -speed * Math.cos(10 * RADIAN) },
      }),
    ];
    expect([...found.level]).toEqual([...expected.level].map(near(9)));
  });

  test.each([
    ["smith-banke", 20, 1.95e-3],
    ["large-pond", 8, 1.2e-3],
    ["large-pond", 20, 1.79e-3],
    ["wu", 20, 2.1e-3],
    ["garratt", 60, 3.5e-3],
    [0.004, 10, 4e-3],
  ])("%s at %d m/s has the coefficient %d", async (drag, speed, coefficient) => {
    const { stations } = await simulate({
      mesh: { column: { depth: 10 } },
      time: { duration: 100, step: 100 },
      physics: { friction: "none" },
      weather: { wind: { x: speed }, drag },
    });
    expect(stations().get("column").u.at(-1)).toBeCloseTo((100 * 1.225 * coefficient * speed ** 2) / 1025 / 10, 10);
  });

  test("a storm has its central pressure, and its strongest wind at its radius, turning anticlockwise and inwards", () => {
    const track = parseTrack(TRACK, "track", Date.UTC(2011, 7, 26));
    const radius = (20 * 1852) / 6_371_000 / RADIAN;
    const places = {
      x: new Float64Array(5).fill(-70),
      y: Float64Array.of(0, 0.7, 1, 1.4, 60).map((share) => 25 + share * radius),
    };
    const [east, north, pressure] = ["windX", "windY", "pressure"].map((part) => [
      ...stormReader({ track, part, ...places })(3600),
    ]);
    const speeds = east.map((value, point) => Math.hypot(value, north[point]));
    expect([pressure[0], pressure[2], pressure[4] / 100]).toEqual([
      near(3)(95_000),
      near(3)(95_000 + 6325 / Math.E),
      near(0)(1013),
    ]);
    expect(speeds.indexOf(Math.max(...speeds))).toBe(2);
    // Ten-minute means, less a little for the Earth's rotation.
    expect(speeds[2] / ((0.893 * 100 * 1852) / 3600)).toSatisfy((ratio) => ratio > 0.97 && ratio < 1);
    expect(Math.atan2(-north[2], -east[2]) / RADIAN).toBeCloseTo(10, 3);
  });

  test("a boundary can stand as an inverse barometer", async () => {
    const { fields } = await onSample({
      weather: { pressure: 99_325 },
      boundaries: [{ at: 1, level: 0, inverseBarometer: true }],
    });
    expect((await fields()).last.level[0]).toBeCloseTo(2000 / 1025 / GRAVITY, 12);
  });

  test.skipIf(lacks("shared"))("ERA5 drives the Queensland mesh with the same bits on two workers", async () => {
    const definition = {
      mesh: { file: `${SHARED}/data/meshes/schism/queensland_hgrid.gr3` },
      time: { start: "2023-01-01T12:00", duration: "3h", step: 600 },
      weather: { file: `${SHARED}/data/weather/era5_queensland_2023-01.nc` },
    };
    const [alone, shared] = [await simulate(definition), await simulate(definition, { workers: 2 })];
    expect([shared.summary.digest, alone.summary.maxSpeed > 0.05]).toEqual([alone.summary.digest, true]);
  });
});

test("a station on land or outside is moved to the nearest water, and that is reported", async () => {
  const stations = { at: { pier: [990, 100], bank: [1010, 5], sea: [1150, 50] }, move: { within: 150 } };
  const definition = { initial: { level: -2 }, output: { stations } };
  const { summary, stations: read } = await onSample(definition);
  expect(summary.movedStations).toEqual([
    { name: "pier", x: 1100, y: 100, metres: 110 },
    { name: "bank", x: 1100, y: 100, metres: Math.hypot(90, 95) },
  ]);
  expect(read().get("pier").depth[0]).toBe(1);
  await expect(
    onSample({ ...definition, output: { stations: { ...stations, move: { within: 50 } } } }),
  ).rejects.toThrow(/"pier" .* has no water within 50 m: the nearest is 110 m away/);
});

test("the case as it was run names its files from the results folder", async () => {
  const { folder } = await onSample(
    { boundaries: [{ at: { file: "west.pli" }, level: 0 }] },
    { "west.pli": "L1\n2 2\n1000 0\n1000 100\n" },
  );
  writeFileSync(join(folder, "again.yaml"), readFileSync(join(folder, "case.yaml")));
  expect((await check(join(folder, "again.yaml"))).nodes).toBe(5);
});
