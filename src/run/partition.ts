import type { Partition, PartitionMethod } from "../../partitioner/index.js";
import { inferCrs, isGeographic } from "../mesh/coordinates.js";
import type { Mesh } from "../mesh/mesh.js";
import { triangulate } from "../mesh/triangulation.js";
import { partitionNodes } from "./prepare.js";

/** Cuts a mesh as a run does whose nodes all cost the same. `part` is in the mesh's node order, with -1 for a node in no cell. */
export async function partitionMesh(
  mesh: Mesh,
  parts: number,
  { method = "builtin" }: { method?: PartitionMethod } = {},
): Promise<Partition> {
  const triangulation = triangulate(mesh, isGeographic(inferCrs(mesh)));
  const partition = await partitionNodes(triangulation, parts, method);
  return { ...partition, part: triangulation.modelNode.map((node) => (node < 0 ? -1 : partition.part[node])) };
}
