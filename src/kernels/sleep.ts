// Finds the part of a subdomain in which a step can change anything. The kernels pass the rest by. Since they would
// change nothing there, it does not matter if too much is awake, and the results cannot depend on it.
import { EdgeIndices, NodeIndices, TriangleIndices } from "./arrays";
import { Flow } from "./flow";
import { Grid } from "./grid";

@unmanaged
export class Stirring {
  /** 1 where water may arrive otherwise than through the subdomain's triangles. */
  isWatched: NodeIndices;
  /** 1 where there was water or any change when the awake items were last found. */
  isStirred: NodeIndices;
  /** The last round in which each item was found awake. */
  nodeRound: NodeIndices;
  triangleRound: TriangleIndices;
  edgeRound: EdgeIndices;
}

/** It takes a node two steps to forget that it has moved. */
function isStirring(flow: Flow, work: Stirring, node: i32): bool {
  return (
    flow.depth[node] > flow.dryDepth ||
    (work.isWatched[node] | flow.boundary[node]) !== 0 ||
    abs(flow.depth[node] - flow.oldDepth[node]) +
      abs(flow.source[node]) +
      abs(flow.levelRate[node]) +
      abs(flow.surprise[node]) !==
      0
  );
}

/** How many own nodes have come to rest since the awake items were found, or -1 if another has begun to stir. */
export function noteStirring(grid: Grid, flow: Flow, work: Stirring): i32 {
  let resting = 0;
  for (let node = 0, count = grid.ownNodeCount; node < count; node++) {
    if (!isStirring(flow, work, node)) resting += work.isStirred[node];
    else if (!work.isStirred[node]) return -1;
  }
  return resting;
}

function wakeNode(grid: Grid, work: Stirring, node: i32, round: i32): void {
  if (node >= grid.ownNodeCount || work.nodeRound[node] === round) return;
  work.nodeRound[node] = round;
  for (let ring = grid.firstInRing[node]; ring < grid.firstInRing[node + 1]; ring++)
    work.triangleRound[grid.ringTriangle[ring]] = round;
  for (let link = grid.firstLink[node]; link < grid.firstLink[node + 1]; link++)
    work.edgeRound[grid.linkEdge[link]] = round;
}

/** Water moves one edge in a step, so a stirring node wakes its neighbours, and they their triangles and edges. */
export function findAwake(grid: Grid, flow: Flow, work: Stirring, round: i32): void {
  for (let node = 0, count = grid.ownNodeCount; node < count; node++) {
    work.isStirred[node] = i32(isStirring(flow, work, node));
    if (!work.isStirred[node]) continue;
    wakeNode(grid, work, node, round);
    for (let link = grid.firstLink[node]; link < grid.firstLink[node + 1]; link++)
      wakeNode(grid, work, grid.linkNode[link], round);
  }
}
