// Cuts a planned run into what each worker needs.
import type { Layout } from "../../cluster/coordinator.js";
import type { Plan } from "../case/plan.js";
import { pickNodes } from "../case/pick-nodes.js";
import type { ProcessPlan } from "../case/processes.js";
import { measureGeometry } from "../mesh/geometry.js";
import { counting, pick } from "../mesh/lists.js";
import { Ownership } from "../model/distribution.js";
import { shareGrid } from "../model/grid-shares.js";
import type { Probe, SubdomainSetup } from "../model/setup.js";

import { shareHierarchy } from "../model/solver/hierarchy.js";
import { surfaceGraph } from "../model/surface-graph.js";

export function cutIntoSubdomains(
  plan: Plan,
  owner: Int32Array,
  workers: number,
): { setups: SubdomainSetup<ProcessPlan>[]; layout: Layout } {
  const { triangulation, initial, stations } = plan;
  const geometry = measureGeometry(triangulation);
  const ownership = new Ownership(owner, workers);
  const shares = shareGrid(triangulation, geometry, ownership);
  const hierarchies = shareHierarchy(
    surfaceGraph(
      triangulation,
      geometry,
      initial,
      plan.processes.boundaries.flatMap(({ nodes }) => [...nodes]),
    ),
    ownership,
  );
  // The owner of one corner holds the whole triangle.
  const stationOwnership = new Ownership(
    Int32Array.from(stations, ({ nodes }) => owner[nodes[0]]),
    workers,
  );

  const setups = shares.map(({ grid, nodes, halo }, rank) => ({
    grid,
    halo,
    levels: hierarchies[rank],
    nodes: {
      numbers: pick(plan.fields.numbers, nodes),
      x: pick(triangulation.x, nodes),
      y: pick(triangulation.y, nodes),
    },
    ...pickNodes({ initial, scalars: plan.scalars, processes: plan.processes }, nodes),
    probes: Array.from(stationOwnership.ownedBy(rank), (station): Probe => ({
      nodes: stations[station].nodes.map((node) => nodes.indexOf(node)),
      weights: stations[station].weights,
    })),
    settings: plan.settings,
  }));
  const ranks = [...counting(workers)];
  const layout: Layout = {
    node: {
      count: plan.mesh.x.length,
      byRank: ranks.map((rank) => pick(triangulation.meshNode, ownership.ownedBy(rank))),
      twins: Array.from(triangulation.modelNode).flatMap((node, copy): [number, number][] =>
        node >= 0 && triangulation.meshNode[node] !== copy ? [[copy, triangulation.meshNode[node]]] : [],
      ),
    },
    triangle: { count: triangulation.meshCell.length, byRank: shares.map(({ triangles }) => triangles) },
    station: { count: stations.length, byRank: ranks.map((rank) => stationOwnership.ownedBy(rank)) },
  };
  return { setups, layout };
}
