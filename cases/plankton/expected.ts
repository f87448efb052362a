// The equations of Fluidity's manual, written out as they are printed there: rates for each day, and mmol of nitrogen in a m3.
import { largestSize } from "../measures.js";
import type { Laboratory, Measurement, Verification } from "../verification.js";

type Amounts = Record<string, number>;

const FOUR = { nutrient: 3, phytoplankton: 1.2, zooplankton: 0.7, detritus: 0.5 };
const SIX = { ...FOUR, ammonium: 0.3, chlorophyll: 1.5 };
/** Of the surface's 200 W m-2, what a layer of 1 m gets on average. */
const OPACITY = 0.04 + 0.03 * FOUR.phytoplankton;
const LIGHT = (0.43 * 200 * (1 - Math.exp(-OPACITY))) / OPACITY;

function fourRates({ nutrient: n, phytoplankton: p, zooplankton: z, detritus: d }: Amounts): Amounts {
  const growth = (((1.5 * 0.015 * LIGHT) / Math.hypot(1.5, 0.015 * LIGHT)) * p * n) / (0.5 + n);
  const [onPlants, onDetritus] = [0.75 * p * p, 0.25 * d * d].map(
    (food) => (food * z) / (0.25 + 0.75 * p * p + 0.25 * d * d),
  );
  const [grazing, death] = [onPlants + onDetritus, (0.1 * p * p) / (p + 1)];
  return {
    phytoplankton: growth - onPlants - death,
    zooplankton: 0.5 * 0.75 * grazing - 0.2 * z * z,
    nutrient: -growth + 0.05 * d + 0.5 * 0.75 * grazing,
    detritus: -0.05 * d + death + 0.2 * z * z + 0.25 * onPlants - 0.75 * onDetritus,
  };
}

function sixRates({
  nutrient: n,
  phytoplankton: p,
  zooplankton: z,
  detritus: d,
  ammonium: a,
  chlorophyll,
}: Amounts): Amounts {
  const theta = (0.0128 * chlorophyll) / p;
  const saturation = 1 / Math.hypot(1, 2 * theta * LIGHT);
  const [growth, onNitrate, onAmmonium] = [
    2 * theta * LIGHT * saturation * p,
    (n * Math.exp(-2.9 * a)) / (0.5 + n),
    a / (0.5 + a),
  ];
  const [onPlants, onDetritus] = [0.75 * p * p, 0.25 * d * d].map(
    (food) => (1.3 * food * z) / (0.4 + 0.75 * p * p + 0.25 * d * d),
  );
  const [eaten, production] = [0.75 * (onPlants + onDetritus), growth * (onNitrate + onAmmonium)];
  const [plants, animals, rot] = [
    (0.05 * p * p) / (p + 1) + 0.05 * p,
    (0.2 * z ** 3) / (z + 3) + 0.05 * z,
    0.05 * (d + p + z),
  ];
  return {
    phytoplankton: production - onPlants - plants,
    zooplankton: 0.7 * eaten - animals,
    nutrient: -growth * onNitrate + 0.03 * a,
    ammonium: -growth * onAmmonium + rot + 0.3 * eaten + 0.5 * animals - 0.03 * a,
    detritus: -rot + plants + 0.5 * animals + 0.25 * onPlants - 0.75 * onDetritus,
    chlorophyll:
      ((onNitrate * onAmmonium * (0.05 / theta) * saturation * production - onPlants - plants) * theta) / 0.0128,
  };
}

async function measureModel(
  run: Laboratory["run"],
  model: string,
  start: Amounts,
  ratesOf: typeof fourRates,
): Promise<Measurement[]> {
  const tracers = Object.fromEntries(Object.entries(start).map(([name, initial]) => [name, { initial }]));
  const moment = await run({
    tracers,
    layers: undefined,
    physics: {},
    "mesh.column.depth": 1,
    time: { duration: 0.01, step: 0.01 },
    reactions: { models: [model], define: { shortwave: 200 } },
  });
  const errors = Object.entries(ratesOf(start)).map(([name, rate]) => {
    const { initial, final } = moment.summary.budgets[name];
    return ((final / initial - 1) * start[name] * 86_400) / 0.01 / rate - 1;
  });
  const more = Object.fromEntries(
    Object.keys(start).flatMap((name) => (name in FOUR ? [] : [[`tracers.${name}`, tracers[name]]])),
  );
  const { budgets } = (await run({ "reactions.models": [model], ...more })).summary;
  const nitrogen = (key: "initial" | "final"): number =>
    Object.keys(start).reduce((sum, name) => sum + (name === "chlorophyll" ? 0 : budgets[name][key]), 0);
  return [
    { quantity: `${model}: worst rate, relative`, error: largestSize(errors), limit: 1e-5 },
    {
      quantity: `${model}: nitrogen after 30 days, relative`,
      error: Math.abs(nitrogen("final") / nitrogen("initial") - 1),
      limit: 1e-11,
    },
  ];
}

export const plankton: Verification = {
  measure: async ({ run }) => [
    ...(await measureModel(run, "plankton-4", FOUR, fourRates)),
    ...(await measureModel(run, "plankton-6", SIX, sixRates)),
  ],
};
