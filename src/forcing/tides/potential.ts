// The equilibrium tide, less what the solid Earth gives way.
import { SECONDS_PER_DAY } from "../../input/times.js";
import { RADIANS_PER_DEGREE } from "../../mesh/geometry.js";
import type { Positions } from "../../mesh/projection.js";
import { type Constituent, findConstituent, harmonic, type Wave } from "../tide.js";

/** Cartwright and Tayler's amplitude [m], and Wahr's 1 + k - h. */
const POTENTIAL = {
  M2: [0.242334, 0.693],
  S2: [0.112841, 0.693],
  N2: [0.046398, 0.693],
  K2: [0.030704, 0.693],
  K1: [0.141565, 0.736],
  O1: [0.100514, 0.695],
  P1: [0.046843, 0.706],
  Q1: [0.019256, 0.695],
  MF: [0.041742, 0.693],
  MM: [0.022026, 0.693],
  SSA: [0.019446, 0.693],
};

export const POTENTIAL_NAMES = Object.keys(POTENTIAL) as [keyof typeof POTENTIAL];
const DIURNAL_SPEED = (2 * Math.PI) / SECONDS_PER_DAY;

/** At longitudes and latitudes. */
export function equilibriumTide(name: keyof typeof POTENTIAL, { x, y }: Positions): Constituent {
  const wave = findConstituent(name) as Wave;
  const species = Math.round(wave.speed / DIURNAL_SPEED);
  const shapeAt = (latitude: number): number =>
    [0.5 - 1.5 * Math.sin(latitude) ** 2, Math.sin(2 * latitude), Math.cos(latitude) ** 2][species];
  const [amplitude, elasticity] = POTENTIAL[name];
  return harmonic(
    wave,
    y.map((north) => amplitude * elasticity * shapeAt(north * RADIANS_PER_DEGREE)),
    x.map((east) => -species * east),
  );
}
