// Longuet-Higgins and Stewart (1964) for the level, and Longuet-Higgins (1970) for the current. Nothing is fitted to the run.
import { GRAVITY, largestSize, lastRecord, volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

const [SLOPE, OUTER_DEPTH, HEIGHT, ANGLE, FREQUENCY] = [0.02, 6, 0.85, (8 * Math.PI) / 180, (2 * Math.PI) / 20];
const [BREAKER_INDEX, DRAG, MIXING] = [0.78, 0.01, 0.016];

/** Before it breaks, by Snell's law and the flux of energy. */
function waveAt(depth: number): { speed: number; flux: number; setDownShare: number } {
  let wavenumber = FREQUENCY / Math.sqrt(GRAVITY * depth);
  for (let pass = 0; pass < 200; pass++)
    wavenumber = Math.sqrt((wavenumber * FREQUENCY ** 2) / (GRAVITY * Math.tanh(wavenumber * depth)));
  const [speed, twice] = [FREQUENCY / wavenumber, 2 * wavenumber * depth];
  return { speed, flux: speed * (1 + twice / Math.sinh(twice)), setDownShare: wavenumber / (8 * Math.sinh(twice)) };
}

const OUTER = waveAt(OUTER_DEPTH);

function shoaled(depth: number): { height: number; sine: number; level: number } {
  const { speed, flux, setDownShare } = waveAt(depth);
  const sine = (Math.sin(ANGLE) * speed) / OUTER.speed;
  const height = HEIGHT * Math.sqrt((OUTER.flux * Math.cos(ANGLE)) / (flux * Math.sqrt(1 - sine ** 2)));
  return { height, sine, level: HEIGHT ** 2 * OUTER.setDownShare - height ** 2 * setDownShare };
}

const BREAKER_DEPTH = Array.from({ length: 50 }).reduce<number>((depth) => shoaled(depth).height / BREAKER_INDEX, 1);
const BREAKER = shoaled(BREAKER_DEPTH);
const RISE = SLOPE / (1 + 8 / (3 * BREAKER_INDEX ** 2));
const WIDTH = BREAKER_DEPTH / (SLOPE - RISE);
const SHORE = (BREAKER.level - BREAKER_DEPTH) / SLOPE + WIDTH;

/** At a share of the surf zone's width from the shore [m s-1]. */
function currentAt(share: number): number {
  const mixing = (Math.PI * MIXING * (SLOPE - RISE)) / (BREAKER_INDEX * DRAG);
  const [inner, outer] = [1, -1].map((sign) => -0.75 + sign * Math.sqrt(9 / 16 + 1 / mixing));
  const scale =
    ((5 * Math.PI * BREAKER_INDEX * (SLOPE - RISE)) / (16 * DRAG)) * Math.sqrt(GRAVITY * BREAKER_DEPTH) * BREAKER.sine;
  return (scale * (share + ((outer - 1) / (inner - outer)) * share ** inner)) / (1 - 2.5 * mixing);
}

export const longshoreCurrent: Verification = {
  async measure({ run }) {
    const trial = await run();
    const fields = await trial.fields();
    const { level, v } = lastRecord(fields);
    const shareOf = (node: number): number => (SHORE - fields.x[node]) / WIDTH;
    const surf = [...level.keys()].filter((node) => shareOf(node) > 0.02 && shareOf(node) <= 1);
    const beyond = [...level.keys()].filter((node) => shareOf(node) > 1);
    const setDownAt = (node: number): number => shoaled(shoaled(-fields.bed[node]).level - fields.bed[node]).level;
    const setUpAt = (node: number): number => BREAKER.level + RISE * WIDTH * (1 - shareOf(node));
    const worst = (nodes: number[], values: Float64Array, exact: (node: number) => number): number =>
      largestSize(nodes.map((node) => values[node] - exact(node))) / largestSize(nodes.map(exact));
    return [
      { quantity: "set-down at its worst, over its largest", error: worst(beyond, level, setDownAt), limit: 0.05 },
      { quantity: "set-up, likewise", error: worst(surf, level, setUpAt), limit: 0.05 },
      {
        quantity: "current in the surf zone, likewise",
        error: worst(surf, v, (node) => currentAt(shareOf(node))),
        limit: 0.05,
      },
      volumeBudget(trial),
    ];
  },
};
