// The processes of a run: as plain data that can be cut up and sent to workers, and as the processes made from it there.
import { rampOver } from "../forcing/ramp.js";
import { type Tide, tideLevels } from "../forcing/tide.js";
import { counting, pick } from "../mesh/lists.js";
import type { Domain } from "../model/domain.js";
import type { Process } from "../model/process.js";
import type { SubdomainSetup } from "../model/setup.js";
import { coriolis } from "../physics/coriolis.js";
import { friction, type FrictionLaw } from "../physics/friction.js";
import { levelBoundary } from "../physics/level-boundary.js";
import { momentumTransport, type MomentumTransportOptions } from "../physics/momentum-transport.js";
import { type NodeSeries, windStress } from "../physics/wind-stress.js";
import type { NodeField } from "./fields.js";
import { compileFormula } from "./formula.js";

/** The level at its nodes is `level` plus the tide. */
export interface BoundaryPlan {
  nodes: Int32Array;
  initial: Float64Array;
  level: NodeField;
  tide?: Tide;
}

/** Arrays hold a value for each node: of the whole mesh, or of one subdomain. */
export interface ProcessPlan {
  rampSeconds: number;
  coriolis: Float64Array;
  friction?: { law: FrictionLaw; coefficient: Float64Array };
  momentumTransport?: MomentumTransportOptions;
  windStress?: { x: NodeField; y: NodeField; waterDensity: number };
  boundaries: BoundaryPlan[];
}

function pickField(field: NodeField, items: Int32Array): NodeField {
  return field instanceof Float64Array ? pick(field, items) : field;
}

function pickBoundary({ nodes, initial, level, tide }: BoundaryPlan, localNode: Map<number, number>): BoundaryPlan {
  const kept = counting(nodes.length).filter((position) => localNode.has(nodes[position]));
  const constituents =
    tide?.constituents.map((wave) => ({
      ...wave,
      inPhase: pick(wave.inPhase, kept),
      quadrature: pick(wave.quadrature, kept),
    })) ?? [];
  return {
    nodes: kept.map((position) => localNode.get(nodes[position]) as number),
    initial: pick(initial, kept),
    level: pickField(level, kept),
    tide: tide && { ...tide, constituents },
  };
}

/** The plan for the subdomain that holds these nodes. */
export function pickProcesses(plan: ProcessPlan, nodes: Int32Array): ProcessPlan {
  const localNode = new Map(Array.from(nodes, (node, position) => [node, position]));
  const { friction: bed, momentumTransport: transport, windStress: wind } = plan;
  return {
    rampSeconds: plan.rampSeconds,
    coriolis: pick(plan.coriolis, nodes),
    friction: bed && { ...bed, coefficient: pick(bed.coefficient, nodes) },
    momentumTransport: transport && { ...transport, viscosity: pick(transport.viscosity, nodes) },
    windStress: wind && { ...wind, x: pickField(wind.x, nodes), y: pickField(wind.y, nodes) },
    boundaries: plan.boundaries.map((boundary) => pickBoundary(boundary, localNode)),
  };
}

/** A formula that stops giving numbers ends the run on all subdomains together. */
function seriesOf(field: NodeField, domain: Domain, nodes: Int32Array = counting(domain.grid.nodeCount)): NodeSeries {
  if (field instanceof Float64Array) return () => field;
  const valuesAt = compileFormula(field.formula, {
    x: pick(domain.nodes.x, nodes),
    y: pick(domain.nodes.y, nodes),
    z: pick(domain.flow.bed, nodes),
  });
  return (time) => {
    const values = valuesAt(time);
    if (domain.largest(Number(!values.every(Number.isFinite))) === 0) return values;
    const bad = new Set(nodes.filter((_, position) => !Number.isFinite(values[position])));
    return domain.blowUp(
      time,
      (node) => Number(bad.has(node)),
      (_, place) => `${field.key} is not a finite number at ${place}. Mend its formula`,
    );
  };
}

function boundaryLevels({ nodes, level, tide }: BoundaryPlan, domain: Domain): NodeSeries {
  const given = seriesOf(level, domain, nodes);
  if (!tide) return given;
  const tidal = tideLevels(tide, nodes.length);
  return (time) => {
    const levels = tidal(time);
    const mean = given(time);
    for (let position = 0; position < levels.length; position++) levels[position] += mean[position];
    return levels;
  };
}

export function createProcesses({ processes: plan }: SubdomainSetup<ProcessPlan>): Process[] {
  const ramp = rampOver(plan.rampSeconds);
  const wind = plan.windStress;
  const processes: (Process | undefined)[] = [
    ...plan.boundaries.map(
      (boundary): Process =>
        (domain) =>
          levelBoundary({ ...boundary, level: boundaryLevels(boundary, domain), ramp })(domain),
    ),
    wind &&
      ((domain) => windStress({ ...wind, x: seriesOf(wind.x, domain), y: seriesOf(wind.y, domain), ramp })(domain)),
    coriolis(plan.coriolis),
    plan.friction && friction(plan.friction.law, plan.friction.coefficient),
    plan.momentumTransport && momentumTransport(plan.momentumTransport),
  ];
  return processes.filter((process) => process !== undefined);
}
