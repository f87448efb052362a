// Finds the nodes of a case's boundaries, and the level that each is given.
import { closest } from "fastest-levenshtein";
import { type Constituent, constituentNames, findConstituent, type Tide } from "../../forcing/tide.js";
import { InputError } from "../../input/errors.js";
import { parseTable } from "../../input/table.js";
import { quote, readText } from "../../input/text.js";
import { RADIANS_PER_DEGREE } from "../../mesh/geometry.js";
import { pick } from "../../mesh/lists.js";
import { outlineNear } from "../../mesh/locate.js";
import type { MeshBoundary } from "../../mesh/mesh.js";
import type { LevelBoundaryOptions } from "../../physics/level-boundary.js";
import type { KeyPath } from "../case.js";
import { type CaseDefinition, DEFAULT_START } from "../schema.js";
import type { Site } from "../site.js";

type Boundary = CaseDefinition["boundaries"][number];
type ConstituentList = Extract<Boundary["level"], unknown[]>;
type TideSettings = Exclude<Extract<Boundary["level"], { tide: unknown }>["tide"], unknown[]>;

function nameOf({ number, name }: MeshBoundary): string {
  return name === undefined ? String(number) : `${number} (${quote(name)})`;
}

function findNodes(site: Site, { at, within }: Boundary, path: KeyPath): Int32Array {
  const { source, mesh, triangulation } = site;
  let nodes: Int32Array;
  if (Array.isArray(at)) nodes = outlineNear(triangulation, at, within);
  else {
    const found =
      mesh.boundaries.find(({ name }) => name === at) ??
      mesh.boundaries.find(
        ({ number, name }) => String(number) === String(at) || name?.toLowerCase() === String(at).toLowerCase(),
      );
    const known =
      mesh.boundaries.length > 0
        ? `Its boundaries are ${mesh.boundaries.map(nameOf).join(", ")}`
        : "It names none: give a polyline, or `open` sides for a generated mesh";
    if (!found)
      return source.fail(
        path,
        `is ${typeof at === "string" ? quote(at) : at}, but ${mesh.source} has no such boundary. ${known}`,
      );
    nodes = Int32Array.from(new Set(pick(triangulation.modelNode, found.nodes))).filter((node) => node >= 0);
  }
  return nodes.length > 0
    ? nodes
    : source.fail(
        path,
        `holds no node of the mesh's outline${Array.isArray(at) ? ". Move the polyline onto it, or set `within`" : ""}`,
      );
}

function unknownConstituent(name: string): string {
  return `${quote(name)} is not a known constituent. Did you mean "${closest(name.toUpperCase(), constituentNames())}"?`;
}

function harmonic(wave: { name?: string; speed: number }, amplitude: Float64Array, phase: Float64Array): Constituent {
  const part = (project: (angle: number) => number): Float64Array =>
    amplitude.map((value, node) => value * project(phase[node] * RADIANS_PER_DEGREE));
  return { ...wave, inPhase: part(Math.cos), quadrature: part(Math.sin) };
}

function listedConstituents(
  { source, fields }: Site,
  list: ConstituentList,
  path: KeyPath,
  nodes: Int32Array,
): Constituent[] {
  return list.map(({ constituent, name = constituent ?? "", period, amplitude, phase }, index) => {
    const wave = period === undefined ? findConstituent(name) : { speed: (2 * Math.PI) / period };
    return harmonic(
      wave ?? source.fail([...path, index], `cannot be used: ${unknownConstituent(name)}`),
      fields.fixed(amplitude, [...path, index, "amplitude"], { nodes }),
      fields.fixed(phase, [...path, index, "phase"], { nodes }),
    );
  });
}

/** Rows for nodes off this boundary are passed over, so that one table can serve several. */
function tabledConstituents(
  { source, fields, mesh }: Site,
  written: string,
  path: KeyPath,
  nodes: Int32Array,
): Constituent[] {
  const file = source.resolve(written, path);
  const positions = new Map(Array.from(nodes, (node, position) => [fields.numbers[node], position]));
  const meshNodes = new Set(mesh.nodeNumbers);
  const waves = new Map<string, { speed: number; amplitude: Float64Array; phase: Float64Array }>();
  for (const row of parseTable(readText(file, source.placeOf(path)), file, {
    node: [],
    constituent: [],
    amplitude: [],
    phase: [],
  })) {
    const [node, amplitude, phase] = [row.number("node"), row.number("amplitude"), row.number("phase")];
    const known = findConstituent(row.text("constituent"));
    if (!known) throw new InputError(unknownConstituent(row.text("constituent")), row.place);
    if (!meshNodes.has(node)) throw new InputError(`the mesh has no node ${node}`, row.place);
    if (amplitude < 0) throw new InputError(`amplitude cannot be negative, but is ${amplitude}`, row.place);
    const position = positions.get(node);
    if (position === undefined) continue;
    const wave = waves.get(known.name) ?? {
      speed: known.speed,
      amplitude: new Float64Array(nodes.length).fill(NaN),
      phase: new Float64Array(nodes.length),
    };
    waves.set(known.name, wave);
    if (!Number.isNaN(wave.amplitude[position]))
      throw new InputError(`${known.name} is given twice for node ${node}`, row.place);
    wave.amplitude[position] = amplitude;
    wave.phase[position] = phase;
  }
  if (waves.size === 0)
    source.fail(
      path,
      `names ${file}, which has no row for any node of this boundary, such as ${fields.describe(nodes[0])}`,
    );
  return [...waves]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([name, { speed, amplitude, phase }]) => {
      const missing = amplitude.findIndex(Number.isNaN);
      if (missing >= 0)
        source.fail(
          path,
          `names ${file}, which has no ${name} for ${fields.describe(nodes[missing])} of this boundary`,
        );
      return harmonic({ name, speed }, amplitude, phase);
    });
}

function planTide(site: Site, given: TideSettings | ConstituentList, path: KeyPath, nodes: Int32Array): Tide {
  const { start } = site.source.definition.time;
  let constituents: Constituent[];
  if (Array.isArray(given)) constituents = listedConstituents(site, given, path, nodes);
  else if (given.file !== undefined) constituents = tabledConstituents(site, given.file, [...path, "file"], nodes);
  else constituents = listedConstituents(site, given.constituents ?? [], [...path, "constituents"], nodes);

  if (!Array.isArray(given) && given.phases === "start") return { constituents };
  if (start === undefined && constituents.some(({ name }) => name)) {
    site.warnings.push(
      `the tide has Greenwich phases but time.start is not given: it is that of ${DEFAULT_START.slice(0, 10)}`,
    );
  }
  return { constituents, epoch: Date.parse(start ?? DEFAULT_START) };
}

function planLevel(
  site: Site,
  level: Boundary["level"],
  path: KeyPath,
  nodes: Int32Array,
): Pick<LevelBoundaryOptions, "level" | "tide"> {
  if (Array.isArray(level)) return { level: new Float64Array(nodes.length), tide: planTide(site, level, path, nodes) };
  if (typeof level !== "object" || "file" in level) return { level: site.fields.varying(level, path, { nodes }) };
  return {
    level: site.fields.varying(level.mean, [...path, "mean"], { nodes }),
    tide: planTide(site, level.tide, [...path, "tide"], nodes),
  };
}

/** `initialLevel` is the case's, also below the bed. Where two boundaries share a node, the later one sets its level. */
export function planBoundaries(site: Site, initialLevel: Float64Array): LevelBoundaryOptions[] {
  const { source, mesh, triangulation } = site;
  const plans = source.definition.boundaries.map((boundary, index): LevelBoundaryOptions => {
    const nodes = findNodes(site, boundary, ["boundaries", index, "at"]);
    return {
      nodes,
      initial: pick(initialLevel, nodes),
      ...planLevel(site, boundary.level, ["boundaries", index, "level"], nodes),
    };
  });
  plans.forEach(({ nodes }, index) => {
    const twin = plans.findIndex((other) => other.nodes.toSorted().join() === nodes.toSorted().join());
    if (twin < index) source.fail(["boundaries", index, "at"], `is the same boundary as boundaries[${twin}]`);
  });

  const forced = new Set(plans.flatMap(({ nodes }) => [...nodes]));
  for (const boundary of mesh.boundaries.filter(({ isOpen }) => isOpen)) {
    const reached = boundary.nodes.filter((node) => forced.has(triangulation.modelNode[node])).length;
    // Its two ends may belong to its neighbours.
    if (reached < boundary.nodes.length && reached <= 2)
      site.warnings.push(`the mesh's open boundary ${nameOf(boundary)} is not in the case, so it is closed`);
  }
  return plans;
}
