import { parse } from "yaml";
import { expect, test } from "vitest";
import { run } from "../dist/src/index.js";
import { lacks } from "./needs.js";
import { example, folderWith, python, simulate } from "./support.js";

const SLOPE = {
  mesh: {
    rectangle: { size: [400, 100], cells: [4, 1] },
    bed: "x < 50 ? -20 : x < 150 ? -7.5 : x < 250 ? -6.5 : x < 350 ? -0.5 : 1",
  },
  time: { duration: 20, step: 10 },
};

/** The heights of the centres at the first five nodes. */
async function centres(layers, rest = {}) {
  const { first, layerCount } = await (await simulate({ ...SLOPE, layers, ...rest })).fields();
  return [0, 1, 2, 3, 4].map((node) =>
    [...first.layers.z.subarray(node * layerCount, (node + 1) * layerCount)]
      .filter(Number.isFinite)
      .map((height) => +height.toFixed(6)),
  );
}

test("level layers are cut as in SHYFEM's manual", async () => {
  expect(await centres({ z: [2, 4, 6, 8, 10, 13, 16, 20], thinnest: 0.5 })).toEqual([
    [-1, -3, -5, -7, -9, -11.5, -14.5, -18],
    [-1, -3, -5, -6.75],
    [-1, -3, -5.25],
    [-0.25],
    [1],
  ]);
});

test("hybrid layers follow the bed down to the transition", async () => {
  const [deep, , , shallow] = await centres({ sigma: [0.25, 1], z: 2, transition: 4 });
  expect(deep).toEqual([-0.5, -2.5, -8, -16]);
  expect(shallow).toEqual([-0.0625, -0.3125]);
});

test("level layers count from a lake's own surface", async () => {
  const lake = { mesh: { ...SLOPE.mesh, bed: `300 + (${SLOPE.mesh.bed})` }, initial: { level: 300 } };
  expect((await centres({ z: 2 }, lake))[0]).toEqual([295, 285]);
});

test("stretching crowds layers at the surface of deep water, and spares shallow water", async () => {
  const [deep, , , shallow] = await centres({ sigma: 2, stretch: { surface: 4, depth: 5 } });
  const curve = (Math.cosh(2) - 1) / (Math.cosh(4) - 1);
  expect(deep[0]).toBeCloseTo((-10 * (2.5 + 20 * curve)) / 25, 5);
  expect(shallow[0]).toBeCloseTo(-0.125, 1);
});

test.each([{ sigma: 5 }, { z: [0.5, 1, 2, 4, 8, 40] }])(
  "still, linearly stratified water with a shore stays still in %j",
  async (layers) => {
    const { summary } = await simulate({
      mesh: { inlet: { cells: 12 } },
      time: { duration: "2h", step: 120 },
      layers,
      physics: { turbulence: { viscosity: 1e-3, diffusivity: 0 }, density: { linear: {} } },
      initial: { salinity: "20 - z / 2" },
    });
    expect(summary.maxSpeed).toBeLessThan(1e-10);
  },
);

const WRITTEN = {
  ...SLOPE,
  layers: { z: [5, 10, 20] },
  initial: { salinity: "30 - z / 10", u: "z / 100" },
  tracers: { dye: { initial: 2, unit: "kg m-3" } },
  output: {
    stations: { every: 10, at: { deep: [0, 50], ledge: [100, 50], land: [400, 50] } },
    profiles: { every: 20 },
    variables: ["tke"],
  },
};

test("profiles.csv has a row for each wet layer, and stations.csv the depth means", async () => {
  const { text, profiles, stations, summary } = await simulate(WRITTEN, { workers: 2 });
  const rows = text("profiles.csv").trim().split("\n");
  expect(rows[0]).toBe("time,time_s,station,z,u,v,w,salinity,dye,tke");
  expect(rows.slice(1).map((row) => row.split(",")[2])).toEqual(
    Array(2).fill(["deep", "deep", "deep", "ledge", "ledge"]).flat(),
  );
  expect(profiles("deep")[0].layers).toMatchObject({ z: [-2.5, -7.5, -15], salinity: [30.25, 30.75, 31.5] });
  expect(text("stations.csv")).toMatch(/^time,time_s,station,level,depth,u,v,salinity,dye\n[^]*,land,,0,0,0,,\n/);
  expect(stations().get("deep")!.salinity[0]).toBeCloseTo(31, 12);
  expect(summary.layers).toBe(3);
});

test("the case as run has its layers' defaults, and runs again to the same bits", async () => {
  const { text, folder, summary } = await simulate({ ...example("estuary"), time: { duration: 600, step: 120 } });
  expect(parse(text("case.yaml"))).toMatchObject({
    layers: { top: 0 },
    physics: { turbulence: "k-epsilon", referenceDensity: 1025 },
  });
  expect((await run(`${folder}/case.yaml`, { out: folderWith() })).summary.digest).toBe(summary.digest);
});

test.skipIf(lacks("xarray"))("xarray reads the layered variables", async () => {
  const script = `import json, sys, xarray
d = xarray.open_dataset(sys.argv[1])
print(json.dumps([d.layer_dye.dims, d.dye.dims, d.layer_dye.units, d.layer_z[0, 1].fillna(99).values.round(9).tolist()]))`;
  expect(python(script, `${(await simulate(WRITTEN)).folder}/fields.nc`)).toEqual([
    ["time", "node", "layer"],
    ["time", "node"],
    "kg m-3",
    [-2.5, -6.25, 99],
  ]);
});

test.skipIf(lacks("qgis"))("QGIS opens the depth means of a layered run", async () => {
  const script = `import json, os, sys
from qgis.core import *
application = QgsApplication([], False); application.initQgis()
layer = QgsMeshLayer(sys.argv[1], "fields", "mdal"); data = layer.dataProvider()
groups = {data.datasetGroupMetadata(g).name(): g for g in range(data.datasetGroupCount())}
print(json.dumps(data.datasetValue(QgsMeshDatasetIndex(groups["Salinity, depth mean"], 0), 0).scalar()), flush=True)
os._exit(0)`;
  expect(python(script, `${(await simulate(WRITTEN)).folder}/fields.nc`)).toBeCloseTo(31, 9);
});
