// Everything about a run that can be known, and found wrong, before its first step.
import { latitudesOf } from "../mesh/coordinates.js";
import { rangeOf } from "../mesh/mesh.js";
import type { Settings, SubdomainSetup } from "../model/setup.js";
import { coriolisParameter } from "../physics/coriolis.js";
import type { FrictionLaw } from "../physics/friction.js";
import { planBoundaries } from "./boundaries.js";
import type { NodeField } from "./fields.js";
import type { ProcessPlan } from "./processes.js";
import { type CaseDefinition, DEFAULT_SMAGORINSKY, DEFAULT_START } from "./schema.js";
import type { Site } from "./site.js";
import { locateStations, type Station } from "./stations.js";
import type { Field } from "./values.js";

const SECONDS_PER_DAY = 86_400;
/** The default dry depth [m], and its most as a share of the deepest water, which scales it down for a flume. */
const DRY_DEPTH = { usual: 0.01, mostShare: 1 / 200 };
/** An automatic step resolves each forcing constituent with at least this many steps. */
const STEPS_PER_PERIOD = 100;
/** More steps or records than this is a slip of units, not a run. */
const MOST_STEPS = 1e10;
const MOST_RECORDS = 1e8;

export interface Plan extends Site {
  /** With the defaults that depend on the mesh or on other keys filled in. */
  definition: CaseDefinition;
  /** Milliseconds since 1970. */
  start: number;
  settings: Settings;
  initial: SubdomainSetup["initial"];
  processes: ProcessPlan;
  stations: Station[];
}

async function planCoriolis({ source, fields, crs, triangulation: { x, y } }: Site): Promise<Float64Array> {
  const path = ["physics", "coriolis"];
  const given = source.definition.physics.coriolis;
  if (given !== undefined || crs === "local") return fields.fixed(given ?? 0, path);
  const latitudes = await latitudesOf(crs, x, y);
  if (latitudes?.every(Number.isFinite)) return latitudes.map(coriolisParameter);
  return source.fail(
    path,
    `is required, because the latitude cannot be found from ${crs}. It is 1.458e-4 * sin(latitude)`,
  );
}

function planFriction({ source, fields }: Site): ProcessPlan["friction"] {
  const given = source.definition.physics.friction;
  if (given === "none") return undefined;
  const [[law, field]] = Object.entries(given).filter(([, value]) => value !== undefined) as [FrictionLaw, Field][];
  const mayBeZero = law === "drag" || law === "manning" || law === "linear";
  return {
    law,
    coefficient: fields.fixed(field, ["physics", "friction", law], { bound: mayBeZero ? "not negative" : "positive" }),
  };
}

function planMomentumTransport({ source, fields }: Site): ProcessPlan["momentumTransport"] {
  const { advection, viscosity: given } = source.definition.physics;
  const settings = given === "smagorinsky" ? { smagorinsky: DEFAULT_SMAGORINSKY, background: 0 } : given;
  const { smagorinsky, background } =
    typeof settings === "object" && "smagorinsky" in settings ? settings : { smagorinsky: 0, background: settings };
  const viscosity = fields.fixed(background, ["physics", "viscosity"], { bound: "not negative" });
  return advection || smagorinsky > 0 || viscosity.some((value) => value > 0)
    ? { advection, smagorinsky, viscosity }
    : undefined;
}

async function planProcesses(site: Site, initialLevel: Float64Array): Promise<ProcessPlan> {
  const {
    time,
    weather: { stress },
    physics,
  } = site.source.definition;
  const component = (axis: "x" | "y", field: Field): NodeField =>
    site.fields.varying(field, ["weather", "stress", axis]);
  return {
    rampSeconds: time.ramp,
    coriolis: await planCoriolis(site),
    friction: planFriction(site),
    momentumTransport: planMomentumTransport(site),
    windStress: stress && {
      x: component("x", stress.x),
      y: component("y", stress.y),
      waterDensity: physics.referenceDensity,
    },
    boundaries: planBoundaries(site, initialLevel),
  };
}

function fillDefaults({ source, crs }: Site, deepest: number): CaseDefinition {
  const definition = structuredClone(source.definition);
  const { mesh, time, physics, output } = definition;
  const span = Math.min(time.duration, SECONDS_PER_DAY);
  mesh.crs = crs;
  physics.dryDepth ??= Math.min(DRY_DEPTH.usual, DRY_DEPTH.mostShare * deepest || Infinity);
  time.start ??= DEFAULT_START;
  if (crs === "local") physics.coriolis ??= 0;
  if (output.stations) output.stations.every ??= span / 240;
  if (output.fields !== "none") output.fields.every ??= span / 24;
  return definition;
}

function planSettings(
  { source }: Site,
  { time, physics, output, solver }: CaseDefinition,
  { boundaries }: ProcessPlan,
): Settings {
  const fastest = Math.max(0, ...boundaries.flatMap(({ tide }) => tide?.constituents.map(({ speed }) => speed) ?? []));
  const stationInterval = output.stations?.every ?? Infinity;
  const fieldInterval = (output.fields === "none" ? undefined : output.fields.every) ?? Infinity;
  if (time.step !== "auto" && time.duration / time.step > MOST_STEPS)
    source.fail(["time", "step"], `would take more than ${MOST_STEPS.toExponential()} steps`);
  for (const [key, interval] of Object.entries({ stations: stationInterval, fields: fieldInterval })) {
    if (time.duration / interval > MOST_RECORDS)
      source.fail(["output", key, "every"], `would write more than ${MOST_RECORDS.toExponential()} records`);
  }
  return {
    duration: time.duration,
    step: time.step,
    longestStep: (2 * Math.PI) / fastest / STEPS_PER_PERIOD,
    theta: time.theta,
    gravity: physics.gravity,
    dryDepth: physics.dryDepth ?? DRY_DEPTH.usual,
    solverTolerance: solver.tolerance,
    stationInterval,
    fieldInterval,
  };
}

export async function planRun(site: Site): Promise<Plan> {
  const { source, fields } = site;
  const [givenLevel, u, v] = (["level", "u", "v"] as const).map((key) =>
    fields.atStart(source.definition.initial[key], ["initial", key]),
  );
  const initial = { bed: fields.bed, level: givenLevel.map((level, node) => Math.max(level, fields.bed[node])), u, v };
  const deepest = rangeOf(initial.level.map((level, node) => level - initial.bed[node])).max;
  const definition = fillDefaults(site, deepest);
  const processes = await planProcesses(site, givenLevel);
  const settings = planSettings(site, definition, processes);
  if (deepest <= settings.dryDepth) {
    const problem = "leaves the whole mesh dry. Bed and level are positive up; a mesh without depths needs mesh.bed";
    if (processes.boundaries.length === 0) source.fail(["initial", "level"], problem);
    site.warnings.push(`initial.level ${problem}`);
  }
  const start = Date.parse(definition.time.start ?? DEFAULT_START);
  return {
    ...site,
    definition,
    start,
    settings,
    initial,
    processes,
    stations: locateStations(site),
  };
}
