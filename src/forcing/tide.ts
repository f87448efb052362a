// A tide as a sum of constituents at a set of nodes.
import { astro, constituents as CATALOGUE } from "@neaps/tide-predictor";
import { RADIANS_PER_DEGREE } from "../mesh/geometry.js";

export const SECONDS_PER_DAY = 86_400;

export interface Constituent {
  /** Its name in the catalogue; none for a wave that is only given by its period. */
  name?: string;
  /** [rad s-1] */
  speed: number;
  /** amplitude * cos(phase) and amplitude * sin(phase) at each node [m]. */
  inPhase: Float64Array;
  quadrature: Float64Array;
}

export interface Tide {
  constituents: Constituent[];
  /** With Greenwich phases, the start of the run [ms since 1970]. Without, phases count from the start. */
  epoch?: number;
}

export function constituentNames(): string[] {
  return Object.keys(CATALOGUE);
}

/** Looks a constituent up in any letter case. */
export function findConstituent(text: string): { name: string; speed: number } | undefined {
  const name = Object.hasOwn(CATALOGUE, text)
    ? text
    : constituentNames().find((known) => known.toUpperCase() === text.toUpperCase());
  return name === undefined ? undefined : { name, speed: (CATALOGUE[name].speed * RADIANS_PER_DEGREE) / 3600 };
}

/** The nodal factor, and the equilibrium argument with its nodal correction [rad], at a moment [ms since 1970]. */
function astronomyOf(name: string, moment: number): { factor: number; argument: number } {
  const sky = astro(new Date(moment));
  const { f, u } = CATALOGUE[name].correction(sky);
  return { factor: f, argument: (CATALOGUE[name].value(sky) + u) * RADIANS_PER_DEGREE };
}

/** level = factor * amplitude * cos(speed * time + argument - phase). The astronomy is renewed for each day of the run. */
export function tideLevels({ constituents, epoch }: Tide, nodeCount: number): (time: number) => Float64Array {
  const levels = new Float64Array(nodeCount);
  const astronomy = constituents.map(() => ({ factor: 1, argument: 0, time: 0 }));
  let astronomyDay = NaN;
  return (time) => {
    const day = Math.floor(time / SECONDS_PER_DAY);
    if (epoch !== undefined && day !== astronomyDay) {
      const noon = ((astronomyDay = day) + 0.5) * SECONDS_PER_DAY;
      constituents.forEach(
        ({ name }, index) => name && (astronomy[index] = { ...astronomyOf(name, epoch + 1000 * noon), time: noon }),
      );
    }
    levels.fill(0);
    for (let index = 0; index < constituents.length; index++) {
      const { speed, inPhase, quadrature } = constituents[index];
      const { factor, argument, time: since } = astronomy[index];
      const cosine = factor * Math.cos(speed * (time - since) + argument);
      const sine = factor * Math.sin(speed * (time - since) + argument);
      for (let node = 0; node < nodeCount; node++) levels[node] += cosine * inPhase[node] + sine * quadrature[node];
    }
    return levels;
  };
}
