import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import {
  analyseTide,
  check,
  importProject,
  readFields,
  readMaps,
  readSeries,
  readStations,
  readTransects,
  run,
} from "../dist/src/index.js";
import { lacks, SHARED } from "./needs.js";
import { BOX, folderWith, halocline } from "./support.js";

async function imported(path) {
  const { file, leftOut } = await importProject(path, { out: join(folderWith(), "case") });
  return {
    file,
    leftOut: leftOut.join("\n"),
    definition: parse(readFileSync(file, "utf8")),
    run: async () => (await run(file)).folder,
  };
}
const counting = (count) => Array.from({ length: count }, (_, index) => index);

describe("ADCIRC", () => {
  const phaseGap = (one, other) => Math.abs(((one - other + 540) % 360) - 180);

  test.skipIf(lacks("shared"))("its quarter annulus has the M2 of its own results", async () => {
    const project = await imported(`${SHARED}/data/quarter-annulus`);
    const folder = await project.run();
    const pairsIn = (name) =>
      readFileSync(`${SHARED}/data/quarter-annulus/${name}`, "utf8")
        .split("\n")
        .slice(3)
        .map((line) => line.trim().split(/\s+/).map(Number))
        .filter(({ length }) => length === 2);
    const { M2_amplitude: amplitudes, M2_phase: phases } = readMaps(folder).maps;
    const stations = (await readSeries(folder, { from: 3 * 86_400 })).map(
      (series) => analyseTide(series, { constituents: ["M2"], phases: "start" }).constituents.M2,
    );
    const [ours, theirs] = [
      [...stations, ...Array.from(amplitudes, (amplitude, node) => ({ amplitude, phase: phases[node] }))],
      [...pairsIn("fort.51"), ...pairsIn("fort.53")],
    ];
    expect(theirs).toHaveLength(ours.length);
    expect(
      Math.max(...theirs.map(([amplitude], index) => Math.abs(ours[index].amplitude / amplitude - 1))),
    ).toBeLessThan(0.03);
    // On the inner arc ADCIRC's own phases zigzag by 2 degrees, and lie up to 4 from those of a refined mesh.
    const isOnInnerArc = (index) => index >= stations.length && (index - stations.length) % 7 === 0;
    expect(
      Math.max(
        ...theirs.flatMap(([, phase], index) => (isOnInnerArc(index) ? [] : phaseGap(ours[index].phase, phase))),
      ),
    ).toBeLessThan(3);
    expect(project.leftOut).toMatch(/fort.15:19: TAU0 = 0.005\n.*fort.15:20: DTDP/);
  });

  test.skipIf(lacks("shared")).each([
    [
      "shinnecock",
      { physics: { viscosity: 5, dryDepth: 0.05, friction: { drag: expect.stringContaining("0.0025 * (1 + (1 /") } } },
    ],
    [
      "pamlico-irene",
      {
        time: { start: "2011-08-21T00:00:00.000Z", duration: "9d" },
        physics: { friction: { manning: { column: "mannings_n_at_sea_floor" } } },
      },
    ],
    [
      "west-atlantic",
      { time: { ramp: 172_800 }, physics: { tidalPotential: { constituents: expect.arrayContaining(["Q1", "M2"]) } } },
    ],
  ])("%s becomes a valid case", async (name, expected) => {
    const { file, definition } = await imported(`${SHARED}/data/${name}/fort.15`);
    expect(definition).toMatchObject(expected);
    await check(file);
  });

  const control = (flows) =>
    [
      "box",
      "1",
      "0",
      "0",
      "0",
      "0",
      "1",
      "0",
      "1",
      "2",
      "1",
      "1",
      "0",
      "0",
      "0",
      "0",
      "0",
      "9.81",
      "0.01",
      "2",
      "0",
      "0",
      "0.01",
      "0",
      "0.35 0.3 0.35",
      "0.02",
      "0 0",
      "0.003",
      "1",
      "0",
      "0",
      "0",
      "110",
      ...flows,
      "1 0 1 50",
      "1",
      "1100 50",
      "0 0 0 0",
      "0",
      "0 0 0 0",
      "0 0 0 0",
      "0",
      "0 0 0 0",
      "0 0 0 0",
      "0 0",
      "1 0 1e-10 25",
    ].join("\n");
  const river = BOX.replace(/1\n2\n2\n4\n1\n$/, "0\n0\n1\n2\n2 22\n4\n1\n");

  test.each([
    ["constituents", { "fort.15": control(["1", "ZERO", "0 1 0", "ZERO", "0.1 0", "0.3 0"]) }],
    ["fort.20", { "fort.15": control(["0"]), "fort.20": "864\n0\n0\n0.2\n0.6\n" }],
  ])("a river given by %s fills a box", async (_, files) => {
    const folder = await (await imported(folderWith({ "fort.14": river, ...files }))).run();
    expect(
      JSON.parse(readFileSync(join(folder, "summary.json"), "utf8")).budgets.volume.inflow / (20 * 864),
    ).toBeCloseTo(1, 1.5);
  });

  test("a file that does not fit its mesh is refused at its line", () => {
    const { status, stderr } = halocline(
      folderWith({ "fort.14": river, "fort.15": control(["1", "ZERO", "0 1 0", "ZERO", "0.1", "0.3 0"]) }),
      "import",
      ".",
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/fort.15:38: the amplitude and phase of the flow.* is missing/),
    ]);
  });
});

describe("SHYFEM", () => {
  const nodes = counting(18).map(
    (node) => `1 ${node + 101} 0 ${1000 + 200 * (node % 6)} ${200 * Math.floor(node / 6)} 6`,
  );
  const cells = counting(10).flatMap((cell) =>
    [
      [0, 1, 7],
      [0, 7, 6],
    ].map(
      (corners, half) =>
        `2 ${2 * cell + half + 1} 0 3 ${corners.map((corner) => 101 + cell + Math.floor(cell / 5) + corner).join(" ")}`,
    ),
  );
  const settings = `$title\n a small lagoon\n run\n basin\n$end\n comments stand here\n$para\n date = 20200301 itanf = '2020-03-01::03:00' itend = 32400 idt = '2m'\n ireib = 7, czdef = 32 ibarcl = 1 itemp = 0 salref = 30\n idtext = 600 nonsense = 4\n$end
$bound1\n kbound = 113 107\n 101\n ampli = 0.7 phase = 10800 salt = 30\n$end\n$bound 2\n ibtyp = 2 kbound = 106 112 118 boundn = 'river.dat' zfact = 2\n$end\n$name\n wind = 'wind.dat' qflux = 'heat.dat'\n$end\n$levels\n 2 4 6\n$end\n$extra ---- gauges\n107, 110\n$end\n$flux\n104 110 116 0\n$end\n`;
  const files = {
    "run.str": settings,
    "basin.grd": `${[...nodes, ...cells].join("\n")}\n`,
    "river.dat": "0 5\n2020-03-02::00:00:00 5\n",
    "wind.dat": "0 0 1\n90000 0 2\n",
  };

  test("a project runs with its tide, river, salt and layers", async () => {
    const project = await imported(folderWith(files));
    expect(project.definition).toMatchObject({
      time: { start: "2020-03-01T03:00:00.000Z", duration: 21_600, step: 120 },
      layers: { z: [2, 4, 6] },
      physics: { friction: { strickler: 32 }, advection: false },
      weather: { drag: 0.0025 },
    });
    expect(project.leftOut).toBe("run.str:10: nonsense = 4\nrun.str:21: qflux = heat.dat");
    const folder = await project.run();
    const { time, level } = readStations(folder).get("node-107");
    // The manual's example: 0 at 3 h, and -0.7 m at 6 h.
    expect([level[time.indexOf(3 * 3600)], level.at(-1)]).toEqual([expect.closeTo(-0.7, 6), expect.closeTo(0, 6)]);
    expect(Math.abs(readTransects(folder).get("flux-1").volume.at(-1)) / (10 * 21_600)).toBeCloseTo(1, 1);
    expect(readStations(folder).get("node-110").salinity.at(-1)).toBeLessThan(29.9);
  });

  test("a node that the basin lacks is refused at its line", async () => {
    await expect(imported(folderWith({ ...files, "run.str": settings.replace("113 107", "113 7") }))).rejects.toThrow(
      "run.str:13: bound1.kbound names node 7",
    );
  });

  test.skipIf(lacks("shared"))("the benchmark's deck becomes a valid case", async () => {
    const folder = folderWith();
    execFileSync("tar", ["-xf", `${SHARED}/peers/decks.tar.xz`, "-C", folder, "box-shyfem"]);
    const { file, leftOut } = await imported(join(folder, "box-shyfem"));
    expect(await check(file)).toMatchObject({ layers: 20, steps: 200 });
    expect(leftOut).toContain("saltin = s.fem");
  });
});

describe("EFDC", () => {
  test("its cards, grid and series give a tide, a river and layers", async () => {
    const cells = counting(12).map((cell) => [2 + (cell % 6), 2 + Math.floor(cell / 6)]);
    const project = await imported(
      folderWith({
        "dxdy.inp": `C dxdy.inp\n${cells.map((cell) => `${cell.join(" ")} 100 100 5.5 -5 0.002`).join("\n")}\n`,
        "lxly.inp": `C lxly.inp\n${cells.map(([column, row]) => `${column} ${row} ${100 * column} ${100 * row} 1 0 0 1`).join("\n")}\n`,
        "pser.inp": "C pser.inp\n2 3600 0 0.5 1\n0 0\n48 0\n",
        "qser.inp": "C qser.inp\n0 2 86400 0 1 0\n0 1 2\n2 1 2\n",
        "salt.inp": "",
        "efdc.inp": `C7 NTC NTSPTC\n 1 100\nC8 TCON TBEGIN TREF CORIOLIS\n 3600. 3 21600 0\nC10 LAYER NUMBER  THICKNESS\n 1 0.75\n 2 0.25\nC12 AHO ISFAVB\n 2 1\nC15 SYMBOL PERIOD\n 'S2' 43200
C18 NPFOR SYMBOL AMPLITUDE PHASE\n 1 'S2' 0.3 21600\nC20 IPBW JPBW ISPBW NPFORW NPSERW\n 2 2 0 1 1\n 2 3 0 1 1\nC24 IQS JQS QSSE NQMUL NQMF NQSERQ\n 7 2 1.0 0 0 1\n`,
      }),
    );
    expect(project.definition).toMatchObject({
      layers: { sigma: [0, 0.25, 1] },
      initial: { level: 0.5 },
      physics: { viscosity: 2, friction: { roughness: 0.002 } },
      boundaries: [
        {
          at: [
            [150, 350],
            [150, 250],
            [150, 150],
          ],
        },
      ],
    });
    expect(project.leftOut).toMatch(/efdc.inp:9: ISFAVB = 1[^]*salt.inp: the whole file/);
    const { x, records } = await readFields(await project.run());
    expect(records.find(({ time }) => time === 10_800).level[x.indexOf(150)]).toBeCloseTo(0.5 + 0.3, 3);
    expect(readFileSync(join(project.file, "..", project.definition.sources[0].discharge.file), "utf8")).toBe(
      "time_s,value\n-10800,4\n162000,4\n",
    );
  });

  test.skipIf(lacks("shared"))("Cobscook Bay has no master file, and says where its tide is", async () => {
    const { file, leftOut } = await imported(`${SHARED}/data/meshes/efdc/cobscook`);
    expect(leftOut).toContain("level: { file: pser-1.csv }");
    expect((await check(file)).durationSeconds / 86_400).toBeCloseTo(739 / 24, 1);
  });
});

describe("MOD_FreeSurf2D", () => {
  const matrix = (valueAt) =>
    counting(30)
      .map((row) => new Array(3).fill(valueAt(row)).join("\t"))
      .join("\n");
  const files = {
    "input.txt":
      "# a flume\nSTARTTIME = 0\nENDTIME = 2\nSIMNAME = flume\nDX = 5\nDY = 20\nNUMROWS = 30\nNUMCOLS = 3\nFLUID_DT = 10\nTHETA = 1.0\nPATHTRAC = 1\nG = 9.81\nTDEPDIRCBC = 1\nTDEPDXVOL = [0];\nTDEPDYVOL = [ 88\n89 90 ]\nTDEPDYDEP = 2\nQINBC = 1\nQINYVOL = [ 1 2 3 ]\nQINYFLUX = 3.3465\n#EOF\n",
    "Topo.txt": matrix((row) => (-0.02 * row).toFixed(2)),
    "Depth.txt": matrix(() => 1.8),
    "Mann.txt": matrix(() => 0.03),
  };

  test("a flume reaches the normal depth of Manning's law", async () => {
    const project = await imported(folderWith(files));
    expect(project.leftOut).toBe("input.txt:11: PATHTRAC = 1");
    const { y, records } = await readFields(await project.run());
    const { depth, v } = records.at(-1);
    expect([depth[y.indexOf(200)], v[y.indexOf(200)]]).toEqual([expect.closeTo(2, 1.7), expect.closeTo(1.673, 1.7)]);
  });

  test.each([
    [{ "Depth.txt": "1 2\n3" }, "Depth.txt:2: it holds 3 values"],
    [{ "input.txt": files["input.txt"].replace("1 2 3", "1 5") }, "input.txt:19: QINYVOL names the cell 5"],
    [
      { "input.txt": files["input.txt"].replace("DX = 5", "DX = five") },
      'input.txt:5: DX should be a number, not "five"',
    ],
  ])("a mistake is refused at its line", async (changes, message) => {
    await expect(imported(folderWith({ ...files, ...changes }))).rejects.toThrow(message);
  });
});
