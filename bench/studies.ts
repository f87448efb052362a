// Making a mesh beside Gmsh, and the report's page on a large one.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { report, run } from "../src/index.js";
import { formatBytes, formatTable } from "../src/output/wording.js";
import type { Benchmarks } from "./runs.js";
import { HALOCLINE, inScratch, medians, ONE_CORE, secondsOf } from "./timing.js";

/** Of the lake's edges [m], and the points of its shore. */
const [SIZE, SHORE_POINTS] = [100, 720];

/** Each acts on the page in the way of a user, for the k-th time. */
const ACTIONS = {
  "Move the time slider": "time.value = k % (Number(time.max) + 1); time.oninput()",
  "Choose another variable": "variable.selectedIndex = k % variable.length; variable.oninput()",
  Zoom: "map.dispatchEvent(new WheelEvent('wheel', { deltaY: k % 2 ? 40 : -40, clientX: 500, clientY: 400 }))",
  "Redraw the whole mesh": "whole.click()",
};

export const STUDY_BENCHMARKS: Benchmarks = {
  meshing(): string {
    const shore = Array.from({ length: SHORE_POINTS }, (_, point) => {
      const turn = (2 * Math.PI * point) / SHORE_POINTS;
      return [Math.cos(turn), Math.sin(turn)].map((part) => 1e5 + part * 37_000 * (1 + 0.15 * Math.sin(7 * turn)));
    });
    return inScratch((scratch) => {
      writeFileSync(
        join(scratch, "shore.json"),
        JSON.stringify({ type: "Polygon", coordinates: [[...shore, shore[0]]] }),
      );
      const geometry = shore.map(([x, y], point) => `Point(${point + 1}) = {${x}, ${y}, 0, ${SIZE}};`);
      writeFileSync(
        join(scratch, "lake.geo"),
        `${geometry.join("\n")}\nSpline(1) = {1:${SHORE_POINTS}, 1};\nCurve Loop(1) = {1};\nPlane Surface(1) = {1};\nPhysical Surface(1) = {1};\n`,
      );
      const commands = {
        Halocline: [
          process.execPath,
          HALOCLINE,
          "mesh",
          "make",
          "--coast",
          "shore.json",
          "--at",
          "1e5,1e5",
          "--size",
          String(SIZE),
          "--out",
          "Halocline.msh",
          "--overwrite",
        ],
        ...(!spawnSync("gmsh", ["--version"]).error && {
          Gmsh: ["gmsh", "-2", "lake.geo", "-format", "msh22", "-o", "Gmsh.msh"],
        }),
      };
      const seconds = medians(() =>
        Object.values(commands).map((command) => secondsOf([...ONE_CORE, ...command], scratch)),
      );
      const countIn = (name: string): string =>
        /\$Elements\n(\d+)/.exec(readFileSync(join(scratch, `${name}.msh`), "utf8"))?.[1] ?? "";
      return formatTable([
        ["On one core", "Triangles", "Seconds"],
        ...Object.keys(commands).map((name, row) => [name, countIn(name), seconds[row].toFixed(1)]),
      ]);
    });
  },

  async report(): Promise<string> {
    const executablePath = spawnSync("which", ["chromium"], { encoding: "utf8" }).stdout?.trim();
    if (!executablePath) return "report is skipped: it needs Chromium";
    const out = mkdtempSync(join(tmpdir(), "halocline-bench-"));
    const browser = await (
      await import("playwright-core")
    ).chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    try {
      const { summary } = await run(
        {
          mesh: { rectangle: { size: [5e4, 5e4], cells: [500, 500], skew: 0.3 } },
          time: { duration: 2400, step: 100 },
          initial: { level: "exp(-((x - 2e4)^2 + (y - 2e4)^2) / 1e7)" },
        },
        { out },
      );
      const [page, file] = [await browser.newPage(), await report(out)];
      const began = performance.now();
      await page.goto(pathToFileURL(file).href);
      const rows = [["Open the page", (performance.now() - began).toFixed(0)]];
      for (const [name, action] of Object.entries(ACTIONS)) {
        // Reading a pixel back makes the browser finish its drawing.
        const script = `Array.from({ length: 21 }, (_, k) => { const began = performance.now(); ${action}; map.getContext("2d").getImageData(0, 0, 1, 1); return performance.now() - began; })`;
        rows.push([name, (await page.evaluate<number[]>(script)).sort((left, right) => left - right)[10].toFixed(0)]);
      }
      return formatTable([
        [`${summary.triangles} triangles, ${formatBytes(statSync(file).size)}`, "Milliseconds"],
        ...rows,
      ]);
    } finally {
      await browser.close();
      rmSync(out, { recursive: true, force: true });
    }
  },
};
