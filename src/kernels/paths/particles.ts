// A particle's step: with the current, up or down, at random, and perhaps onto the shore.
import { CLOSED, Flow } from "../flow";
import { Grid } from "../grid";
import { Layers } from "../layers/record";
import { larger, opposite, positive, sizes, highestLane, smaller, vector, zero } from "../vectors";
import { advect, ADVECTED, thicknessAt } from "./advect";
import {
  BEACHED,
  Behaviour,
  behaviourOf,
  draw,
  DRIFTING,
  EXPIRED,
  LEFT,
  setStatus,
  statusOf,
  Swarm,
  WAITING,
} from "./swarm";
import { moveVertically, sink, submergenceOf } from "./vertical";
import {
  copyWalker,
  MET_OPENING,
  MET_SHORE,
  PARTICLE_WIDTH,
  Paths,
  sendAway,
  triangleOf,
  valueAt,
  walk,
  Walker,
  WALKER_WIDTH,
  walkerAt,
} from "./walk";

/** The phases after the advection: a random line is tried, and then it may be walked back. */
const TRYING: f64 = 6;
const ENDING: f64 = 7;

/** What a random number is for. */
const FOR_PLACE = 0;
const FOR_EAST = 1;
const FOR_NORTH = 2;
const FOR_TAKING = 3;
const FOR_SHORE = 4;

function noteHeight(grid: Grid, flow: Flow, layers: Layers, walker: Walker, triangle: i32): void {
  const depth = valueAt(grid, walker, triangle, flow.depth);
  walker.height =
    valueAt(grid, walker, triangle, flow.bed) + depth - submergenceOf(grid, flow, layers, walker, triangle);
}

function release(grid: Grid, flow: Flow, layers: Layers, swarm: Swarm, walker: Walker, triangle: i32): void {
  const kind = behaviourOf(swarm, walker);
  const depth = valueAt(grid, walker, triangle, flow.depth);
  const drawn = kind.highest + draw(swarm, walker, FOR_PLACE) * (kind.lowest - kind.highest);
  const below = kind.hasLevels ? valueAt(grid, walker, triangle, flow.bed) + depth - drawn : drawn * depth;
  walker.layer = 0;
  sink(grid, flow, layers, walker, triangle, smaller(depth, positive(below)), false);
  setStatus(walker, DRIFTING);
  noteHeight(grid, flow, layers, walker, triangle);
}

/** Those whose time has come by the swarm's. */
export function releaseParticles(grid: Grid, flow: Flow, layers: Layers, paths: Paths, swarm: Swarm): void {
  for (let index = 0; index < swarm.count; index++) {
    const particle = walkerAt(swarm.particles, index, PARTICLE_WIDTH);
    if (statusOf(particle) === WAITING && particle.releaseTime <= swarm.time + flow.step)
      release(grid, flow, layers, swarm, particle, triangleOf(paths, particle));
  }
}

/** Of its share of the step. */
function secondsOf(swarm: Swarm, walker: Walker): f64 {
  return walker.end - positive(walker.releaseTime - swarm.time);
}

/** Half the side of the square that a random line may end in [m]. */
function reachOf(grid: Grid, swarm: Swarm, walker: Walker, triangle: i32): f64 {
  return sqrt(6 * secondsOf(swarm, walker) * positive(valueAt(grid, walker, triangle, swarm.diffusivity)));
}

/** How many a well-mixed cloud has over each square metre, in proportion. */
function crowdAt(grid: Grid, flow: Flow, layers: Layers, walker: Walker, triangle: i32): f64 {
  return walker.floats > 0
    ? 1
    : thicknessAt(grid, flow, layers, walker, triangle, i32(smaller(walker.layer, f64(layers.count - 1))));
}

function afterAdvection(
  grid: Grid,
  flow: Flow,
  layers: Layers,
  paths: Paths,
  swarm: Swarm,
  kind: Behaviour,
  walker: Walker,
): void {
  const triangle = triangleOf(paths, walker);
  walker.phase = ENDING;
  if (walker.met === MET_OPENING) return setStatus(walker, LEFT);
  if (walker.floats === 0)
    moveVertically(grid, flow, layers, paths, swarm, kind, walker, triangle, secondsOf(swarm, walker));
  const reach = kind.isMixed && statusOf(walker) === DRIFTING ? reachOf(grid, swarm, walker, triangle) : 0;
  if (reach === 0) return;
  walker.kept = crowdAt(grid, flow, layers, walker, triangle) / (reach * reach);
  walker.offset = zero();
  walker.aim(reach * (2 * vector(draw(swarm, walker, FOR_EAST), draw(swarm, walker, FOR_NORTH)) - 1));
  walker.phase = TRYING;
}

/** By Metropolis's rule, as up and down. */
function judgeLine(grid: Grid, flow: Flow, layers: Layers, paths: Paths, swarm: Swarm, walker: Walker): void {
  const triangle = triangleOf(paths, walker);
  const reach = reachOf(grid, swarm, walker, triangle);
  walker.phase = ENDING;
  if (walker.met === MET_OPENING) return setStatus(walker, LEFT);
  if (walker.met === MET_SHORE) walker.isAtShore = 1;
  const isTaken =
    walker.met === 0 &&
    highestLane(sizes(walker.offset)) <= reach &&
    draw(swarm, walker, FOR_TAKING) * walker.kept * reach * reach < crowdAt(grid, flow, layers, walker, triangle);
  if (!isTaken) walker.aim(opposite(walker.offset));
}

function happens(swarm: Swarm, walker: Walker, rate: f64, seconds: f64): bool {
  return rate > 0 && draw(swarm, walker, FOR_SHORE) > Math.exp(-rate * seconds);
}

/** Returns false if it has left for another subdomain. */
function goOn(grid: Grid, flow: Flow, layers: Layers, paths: Paths, swarm: Swarm, walker: Walker): bool {
  const kind = behaviourOf(swarm, walker);
  let isHere = advect(grid, flow, layers, paths, walker);
  if (isHere && walker.phase === ADVECTED) afterAdvection(grid, flow, layers, paths, swarm, kind, walker);
  while (isHere && (walker.phase === TRYING || highestLane(sizes(walker.line)) > 0)) {
    isHere = walk(grid, flow, paths, walker, false);
    if (isHere && walker.phase === TRYING) judgeLine(grid, flow, layers, paths, swarm, walker);
  }
  if (!isHere) {
    sendAway(paths, walker);
    return false;
  }
  if (
    statusOf(walker) === DRIFTING &&
    walker.isAtShore > 0 &&
    happens(swarm, walker, kind.beachingRate, secondsOf(swarm, walker))
  )
    setStatus(walker, BEACHED);
  if (statusOf(walker) === DRIFTING && walker.releaseTime + kind.lifetime <= swarm.time + flow.step * (1 + 1e-9))
    setStatus(walker, EXPIRED);
  noteHeight(grid, flow, layers, walker, triangleOf(paths, walker));
  return true;
}

/** Returns whether it moves in this step. One on dry ground waits for the water. */
function start(flow: Flow, paths: Paths, swarm: Swarm, particle: Walker, walker: Walker): bool {
  const kind = behaviourOf(swarm, particle);
  if (statusOf(particle) > BEACHED || statusOf(particle) === WAITING) return false;
  const isDry = flow.openness[triangleOf(paths, particle)] === CLOSED;
  if (statusOf(particle) === BEACHED) {
    if (!isDry && happens(swarm, particle, kind.refloatingRate, flow.step)) setStatus(particle, DRIFTING);
    return false;
  }
  copyWalker(particle, walker, PARTICLE_WIDTH);
  walker.elapsed = positive(particle.releaseTime - swarm.time);
  walker.end = larger(walker.elapsed, smaller(flow.step, particle.releaseTime + kind.lifetime - swarm.time));
  walker.phase = isDry ? ENDING : 0;
  walker.isAtShore = f64(i32(isDry));
  walker.floats = kind.floats;
  walker.windage = kind.windage;
  walker.span = 0;
  walker.aim(zero());
  return true;
}

/** Moves so many of the first particles, last first, until there is no room for more to leave. Returns how many are left. */
export function moveParticles(grid: Grid, flow: Flow, layers: Layers, paths: Paths, swarm: Swarm, count: i32): i32 {
  const walker = walkerAt(paths.walker, 0, WALKER_WIDTH);
  let left = count;
  while (left > 0 && paths.leavingCount < paths.capacity) {
    const particle = walkerAt(swarm.particles, --left, PARTICLE_WIDTH);
    if (!start(flow, paths, swarm, particle, walker)) continue;
    const hasStayed = goOn(grid, flow, layers, paths, swarm, walker);
    copyWalker(hasStayed ? walker : walkerAt(swarm.particles, --swarm.count, PARTICLE_WIDTH), particle, PARTICLE_WIDTH);
  }
  return left;
}

export function resumeParticles(grid: Grid, flow: Flow, layers: Layers, paths: Paths, swarm: Swarm, count: i32): void {
  for (let index = 0; index < count; index++) {
    const walker = walkerAt(paths.arriving, index, WALKER_WIDTH);
    if (goOn(grid, flow, layers, paths, swarm, walker))
      copyWalker(walker, walkerAt(swarm.particles, swarm.count++, PARTICLE_WIDTH), PARTICLE_WIDTH);
  }
}
