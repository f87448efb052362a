// mesh info, mesh convert and partition.
import type { PartitionMethod } from "../../partitioner/index.js";
import { describeMesh, type MeshInfo } from "../mesh/info.js";
import { readMeshFile } from "../mesh/read.js";
import { writeMesh, type WriteMeshOptions } from "../output/mesh-files.js";
import { partitionMesh } from "../run/partition.js";
import { answer, countOf, formatNumber, formatTable, printNotice } from "./format.js";

function infoTable(info: MeshInfo): string {
  const range = ({ min, max }: MeshInfo["x"], digits: number): string =>
    `${formatNumber(min, digits)} to ${formatNumber(max, digits)}`;
  const { edgeMetres, angleDegrees, obtuseShare, sharpestCell } = info.quality;
  const boundaries = info.boundaries.map(({ number, name, open, nodes }) => [
    `Boundary ${number}`,
    `${name === undefined ? "" : `"${name}", `}${open ? "open" : "land"}, ${countOf(nodes, "node")}`,
  ]);
  return formatTable([
    ["Format", info.format],
    ["Nodes", `${info.nodes}${info.unusedNodes > 0 ? ` (${info.unusedNodes} in no cell)` : ""}`],
    [
      "Cells",
      `${info.cells}${info.triangles > info.cells ? ` (${countOf(info.quads, "quad")}; ${info.triangles} triangles once split)` : ""}`,
    ],
    [
      "Coordinates",
      `${info.crs} (${info.isCrsStated ? "as the file states" : "inferred"}): x ${range(info.x, 8)}, y ${range(info.y, 8)}`,
    ],
    [
      "Bed",
      `${range(info.bed, 6)} m, positive up; read as ${info.vertical === "depth" ? "depths, positive down," : "elevations"} on the ${info.isBedOnCells ? "cells" : "nodes"}`,
    ],
    ["Area", `${formatNumber(info.areaSquareMetres / 1e6, 5)} km2`],
    ["Edges", `${range(edgeMetres, 3)} m`],
    [
      "Angles",
      `${range(angleDegrees, 3)} degrees, sharpest in cell ${sharpestCell}; ${formatNumber(100 * obtuseShare, 2)}% of triangles obtuse`,
    ],
    ...(boundaries.length > 0 ? boundaries : [["Boundaries", "none named"]]),
    ...(info.weirs > 0 ? [["Weirs", String(info.weirs)]] : []),
  ]);
}

export async function convertCommand(from: string, to: string, options: WriteMeshOptions): Promise<void> {
  const mesh = await readMeshFile(from);
  for (const warning of [...mesh.warnings, ...writeMesh(mesh, to, options)]) console.error(`warning: ${warning}`);
  printNotice(
    `${from} was read as ${mesh.format}, with ${mesh.vertical === "depth" ? "depths positive down" : "the bed positive up"}`,
  );
  console.log(`Wrote ${to}`);
}

export async function infoCommand(file: string, { json }: { json?: boolean }): Promise<void> {
  const info = describeMesh(await readMeshFile(file));
  for (const warning of info.warnings) console.error(`warning: ${warning}`);
  answer(json, info, () => infoTable(info));
}

export async function partitionCommand(
  file: string,
  { parts, partitioner = "builtin", json }: { parts: number; partitioner?: PartitionMethod; json?: boolean },
): Promise<void> {
  const { part, edgeCut, imbalance } = await partitionMesh(await readMeshFile(file), parts, { method: partitioner });
  const sizes = new Array<number>(parts).fill(0);
  for (const owner of part) if (owner >= 0) sizes[owner]++;
  answer(json, { parts, partitioner, edgeCut, imbalance, sizes }, () =>
    formatTable([
      ["Parts", `${parts} (${partitioner})`],
      ["Edge cut", String(edgeCut)],
      ["Imbalance", imbalance.toFixed(3)],
    ]),
  );
}
