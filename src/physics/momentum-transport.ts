// Advection and horizontal viscosity of momentum. Where the step is too long for one explicit pass, sweeps over just
// those triangles first converge on the implicit answer.
import { counting } from "../mesh/lists.js";
import type { Domain } from "../model/domain.js";
import type { Selection } from "../model/kernel-bindings.generated.js";
import { addressOf } from "../model/kernel-memory.js";
import type { KernelRecord } from "../model/kernel-types.js";
import type { Process } from "../model/process.js";

export interface MomentumTransportOptions {
  advection: boolean;
  /** At each node [m2 s-1]. */
  viscosity: Float64Array;
  /** 0 turns it off. */
  smagorinsky: number;
}

/** Far shorter than any step [s]. */
const INSTANT = 1e-6;

type Region = Record<"nodes" | "edges" | "triangles", KernelRecord<Selection>>;

function wholeRegion({ memory, grid }: Domain): Region {
  const all = (count: number): KernelRecord<Selection> => memory.record("Selection", { count, items: counting(count) });
  return { nodes: all(grid.ownNodeCount), edges: all(grid.edgeCount), triangles: all(grid.triangleCount) };
}

function nodeStiffness({ grid }: Domain): Float64Array {
  const stiffness = new Float64Array(grid.ownNodeCount);
  const magnitude = (side: number): number => Math.abs(grid.sideStiffness.at(side) ?? 0);
  for (let node = 0; node < stiffness.length; node++) {
    for (const edge of grid.linkEdge.subarray(grid.firstLink[node], grid.firstLink[node + 1])) {
      stiffness[node] +=
        (magnitude(grid.edgeForwardSide[edge]) + magnitude(grid.edgeBackwardSide[edge])) / grid.nodeArea[node];
    }
  }
  return stiffness;
}

function boundaryTangent({ grid, flow }: Domain): Float64Array {
  const tangent = new Float64Array(2 * grid.ownNodeCount);
  const missing = 3 * grid.triangleCount;
  for (let node = 0; node < grid.ownNodeCount; node++) {
    if (!flow.isPrescribed[node]) continue;
    let [x, y] = [0, 0];
    for (let link = grid.firstLink[node]; link < grid.firstLink[node + 1]; link++) {
      const edge = grid.linkEdge[link];
      const anticlockwise =
        Number(grid.edgeBackwardSide[edge] === missing) - Number(grid.edgeForwardSide[edge] === missing);
      const share = anticlockwise * flow.isPrescribed[grid.linkNode[link]];
      x += share * grid.edgeSpan[2 * edge];
      y += share * grid.edgeSpan[2 * edge + 1];
    }
    const length = Math.hypot(x, y);
    if (length > 0) tangent.set([x / length, y / length], 2 * node);
  }
  return tangent;
}

/** The first step has no last one to take its estimate from. Without this, a balanced start would ring. */
function primeAcceleration({ kernels, grid, flow }: Domain, transport: () => void): void {
  flow.step = INSTANT;
  flow.oldVelocity.set(flow.velocity);
  flow.oldDepth.set(flow.depth);
  kernels.measureTriangleDepth(grid.address, flow.address);
  kernels.predictDischarge(grid.address, flow.address);
  kernels.sumDischarges(grid.address, flow.address);
  kernels.sumInflow(grid.address, flow.address);
  transport();
  flow.velocity.set(flow.oldVelocity);
}

export function momentumTransport({ advection, viscosity, smagorinsky }: MomentumTransportOptions): Process {
  return (domain) => {
    const { memory, kernels } = domain;
    const grid = domain.grid.address;
    const flow = domain.flow.address;
    const work = memory.record("MomentumTransport", {
      advection: Number(advection),
      smagorinsky,
      backgroundViscosity: viscosity,
      nodeStiffness: nodeStiffness(domain),
      boundaryTangent: boundaryTangent(domain),
    });
    const everywhere = wholeRegion(domain);
    const stiff = wholeRegion(domain);

    const fit = ({ nodes }: Region): void => {
      kernels.fitNodeMotion(grid, flow, work.address, nodes.address);
      domain.exchange(work.motion, 6);
    };
    const relax = (region: Region): void => {
      const { nodes, edges, triangles } = region;
      kernels.momentumFlux(grid, flow, work.address, edges.address);
      kernels.sumMomentumGain(grid, flow, work.address, nodes.address);
      domain.exchange(work.gain, 2);
      kernels.relaxVelocity(grid, flow, work.address, triangles.address, Number(region === everywhere));
    };
    const narrow = (from: Region, sweep: number): void => {
      kernels.selectAtLeast(from.triangles.address, stiff.triangles.address, addressOf(work.triangleSweeps), sweep);
      if (from === everywhere) kernels.spreadSweeps(grid, work.address, stiff.triangles.address);
      kernels.selectAtLeast(from.nodes.address, stiff.nodes.address, addressOf(work.nodeSweeps), sweep);
      kernels.selectAtLeast(from.edges.address, stiff.edges.address, addressOf(work.edgeSweeps), sweep);
    };

    const transport = (): void => {
      kernels.startTransport(grid, flow, work.address);
      fit(everywhere);
      kernels.setViscosityAndRenewal(grid, flow, work.address);
      domain.exchange(work.viscosity);
      domain.exchange(work.renewal, 2);
      kernels.setViscousWeights(grid, flow, work.address);
      const sweeps = domain.largest(kernels.countSweeps(grid, flow, work.address));
      for (let sweep = 1; sweep <= sweeps; sweep++) {
        narrow(sweep === 1 ? everywhere : stiff, sweep);
        if (sweep === 1) fit(stiff);
        relax(stiff);
        fit(stiff);
      }
      relax(everywhere);
      kernels.finishTransport(grid, flow, work.address);
    };

    primeAcceleration(domain, transport);
    return {
      state: [{ name: "transportAcceleration", at: "triangle", width: 2, values: domain.flow.transportAcceleration }],
      transport,
    };
  };
}
