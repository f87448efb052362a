// The baroclinic box: 20,000 equilateral triangles in 20 layers, for 200 steps, with all that an estuary needs.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CaseInput } from "../src/index.js";

const [COLUMNS, ROWS] = [200, 50];
export const [TRIANGLES, LAYERS] = [2 * COLUMNS * ROWS, 20];
/** [s] */
export const [STEP, DURATION] = [20, 4000];

const meshFolder = mkdtempSync(join(tmpdir(), "halocline-box-"));
process.on("exit", () => rmSync(meshFolder, { recursive: true }));

function boxMesh(rows: number): string {
  const nodeAt = (column: number, row: number): number => row * (COLUMNS + 1) + column + 1;
  const nodes: string[] = [];
  const cells: string[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= COLUMNS; column++) {
      nodes.push(`${nodeAt(column, row)} ${100 * (column + (row % 2) / 2)} ${50 * Math.sqrt(3) * row} 20`);
      if (row === rows || column === COLUMNS) continue;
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

/** `widening` multiplies its width and its triangles. */
export function boxCase(widening: number = 1): CaseInput {
  const file = join(meshFolder, `box${widening}.14`);
  if (!existsSync(file)) writeFileSync(file, boxMesh(widening * ROWS));
  return {
    mesh: { file, crs: "local" },
    time: { duration: DURATION, step: STEP, theta: 0.6 },
    layers: { sigma: LAYERS },
    physics: { coriolis: 1e-4, viscosity: 1, density: "unesco", turbulence: "k-epsilon" },
    initial: {
      level: "0.25 * cos(pi * x / 20000)",
      salinity: "25 + 5 * tanh((x - 10000) / 2000)",
      temperature: `15 - 5 * y / ${4330.127 * widening}`,
    },
    output: { fields: "none" },
  };
}
