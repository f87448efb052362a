// The baroclinic box: 20,000 equilateral triangles in 20 layers, for 200 steps, with all that an estuary needs.
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { CaseInput } from "../src/index.js";
import { ONE_CORE, type Peer, race, reportRace, secondsOf, unpackDeck } from "./processes.js";

const [COLUMNS, ROWS, LAYERS, STEPS] = [200, 50, 20, 200];
const SHYFEM_SUCCESS = 99;
/** Some starts of SHYFEM stop on valid input. */
const SHYFEM_TRIES = 5;

const BOX: CaseInput = {
  mesh: { file: "box.14", crs: "local" },
  time: { duration: 20 * STEPS, step: 20, theta: 0.6 },
  layers: { sigma: LAYERS },
  physics: { coriolis: 1e-4, viscosity: 1, density: "unesco", turbulence: "k-epsilon" },
  initial: {
    level: "0.25 * cos(pi * x / 20000)",
    salinity: "25 + 5 * tanh((x - 10000) / 2000)",
    temperature: "15 - 5 * y / 4330.127",
  },
  output: { fields: "none" },
};

function boxMesh(): string {
  const nodeAt = (column: number, row: number): number => row * (COLUMNS + 1) + column + 1;
  const nodes: string[] = [];
  const cells: string[] = [];
  for (let row = 0; row <= ROWS; row++) {
    for (let column = 0; column <= COLUMNS; column++) {
      nodes.push(`${nodeAt(column, row)} ${100 * (column + (row % 2) / 2)} ${50 * Math.sqrt(3) * row} 20`);
      if (row === ROWS || column === COLUMNS) continue;
      const corners = [
        nodeAt(column, row),
        nodeAt(column + 1, row),
        nodeAt(column + 1, row + 1),
        nodeAt(column, row + 1),
      ];
      if (row % 2 === 0) corners.push(...corners.splice(0, 1));
      for (const triangle of [corners.slice(0, 3), corners.toSpliced(1, 1)])
        cells.push(`${cells.length + 1} 3 ${triangle.join(" ")}`);
    }
  }
  return ["Baroclinic box", `${cells.length} ${nodes.length}`, ...nodes, ...cells, ""].join("\n");
}

function writeBox(scratch: string): string {
  writeFileSync(join(scratch, "box.14"), boxMesh());
  writeFileSync(join(scratch, "box.json"), JSON.stringify(BOX));
  return join(scratch, "box.json");
}

/** Its preprocessor, which lies beside it, is not timed. */
function shyfemSeconds(shyfem: Peer, scratch: string): number {
  const folder = unpackDeck(shyfem, "box-shyfem", scratch);
  secondsOf([join(dirname(shyfem.executable), "shypre"), "-noopti", "box.grd"], folder);
  for (let tries = 1; ; tries++) {
    try {
      return secondsOf([...ONE_CORE, shyfem.executable, "box.str"], folder, SHYFEM_SUCCESS);
    } catch (error) {
      if (tries === SHYFEM_TRIES) throw error;
    }
  }
}

export function benchmarkBox(shyfem: Peer | undefined): string {
  const seconds = race(writeBox, shyfem && ((scratch) => shyfemSeconds(shyfem, scratch)));
  const scale = 1e6 / (2 * COLUMNS * ROWS * LAYERS * STEPS);
  return reportRace(["Baroclinic box", "us per triangle, layer and step"], seconds, scale, "SHYFEM");
}
