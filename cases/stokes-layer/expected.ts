// Stokes's layer under a tunnel's swing, and Longuet-Higgins's (1953) streaming under a wave that travels.
import type { Profile } from "../../src/analysis/read-results.js";
import { columnProfiles, GRAVITY, largestSize } from "../measures.js";
import type { Laboratory, Measurement, Trial, Verification } from "../verification.js";

const VISCOSITY = 1e-6;

function lastPeriod(trial: Trial, period: number): Profile[] {
  const profiles = columnProfiles(trial);
  return profiles.filter(({ time }) => time > profiles[profiles.length - 1].time - period + 1e-6);
}

async function tunnel({ run }: Laboratory): Promise<Measurement[]> {
  const [period, amplitude, depth] = [7.2, 0.1, 0.02];
  const frequency = (2 * Math.PI) / period;
  const thickness = Math.sqrt((2 * VISCOSITY) / frequency);
  const profiles = lastPeriod(await run(), period);
  const misses = profiles.flatMap(({ time, layers: { z, u } }) =>
    z.map((height, layer) => {
      const above = (height + depth) / thickness;
      return u[layer] / amplitude - Math.cos(frequency * time) + Math.exp(-above) * Math.cos(frequency * time - above);
    }),
  );
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
    profiles.reduce((sum, { time, layers: { z, u } }) => {
      const stress = (VISCOSITY * u[u.length - 1]) / (z[z.length - 1] + depth);
      return sum + (2 * stress * wave(frequency * time)) / profiles.length;
    }, 0),
  );
  const stress = Math.hypot(cosine, sine) / (amplitude * Math.sqrt(VISCOSITY * frequency));
  return [
    { quantity: "velocity at its worst, over its amplitude", error: largestSize(misses), limit: 0.01 },
    { quantity: "amplitude of the stress, relative", error: Math.abs(stress - 1), limit: 0.01 },
    {
      quantity: "its lead less 45 [degrees]",
      error: Math.abs((Math.atan2(-sine, cosine) * 180) / Math.PI - 45),
      limit: 0.45,
    },
  ];
}

/** The viscosity is raised so that the mean flow reaches the surface within the run. */
async function streaming({ run }: Laboratory): Promise<Measurement> {
  const [depth, height, wavenumber] = [0.2, 0.004, 0.5];
  const frequency = Math.sqrt(GRAVITY * wavenumber * Math.tanh(wavenumber * depth));
  const period = (2 * Math.PI) / frequency;
  const trial = await run({
    "mesh.column.depth": depth,
    time: { duration: 120 * period, step: period / 400, ramp: 5 * period },
    "physics.turbulence": { viscosity: 1e-4 },
    ambient: { wave: { height, period } },
    "output.profiles.every": period / 8,
  });
  const profiles = lastPeriod(trial, period);
  const mean = profiles.reduce((sum, { layers }) => sum + layers.u[0] / profiles.length, 0);
  const orbit = (0.5 * height * frequency) / Math.sinh(wavenumber * depth);
  return {
    quantity: "streaming, relative",
    error: Math.abs(mean / ((0.75 * orbit ** 2 * wavenumber) / frequency) - 1),
    limit: 0.03,
  };
}

export const stokesLayer: Verification = {
  measure: async (laboratory) => [...(await tunnel(laboratory)), await streaming(laboratory)],
};
