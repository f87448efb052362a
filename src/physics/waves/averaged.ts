// Waves that are too short for the mesh. They are found at intervals, as if steady, and act on the flow in every step.
import type { Ramp } from "../../forcing/ramp.js";
import { RADIANS_PER_DEGREE } from "../../mesh/geometry.js";
import type { Domain } from "../../model/domain.js";
import { CURRENT_ALONE } from "../../model/kernel-bindings.generated.js";
import { addressOf } from "../../model/kernel-memory.js";
import type { Gauge, Process } from "../../model/process.js";
import { LAYER_PREFIX } from "../../model/recording/variables.js";
import type { StateField } from "../../model/state.js";
import { givenWaves, waveAction, type WaveModel, windSea } from "./models.js";
import { type AveragedWaveOptions, heightFactor } from "./options.js";

const HELD = [
  "depth",
  "variance",
  "period",
  "frequency",
  "wavenumber",
  "heading",
  "stressXX",
  "stressXY",
  "stressYY",
  "massFlux",
  "drift",
  "orbit",
  "breaking",
] as const;
/** An interval's end counts as reached this little before it. */
const ROUND_OFF = 1e-9;

function createModel(domain: Domain, { model }: AveragedWaveOptions): WaveModel {
  if ("given" in model) return givenWaves(domain, model.given);
  return "fetch" in model ? windSea(domain, model.fetch) : waveAction(domain, model.action);
}

/** From where a heading comes, clockwise from the y axis and from 0 to 360 [degrees]. */
export function bearingOf(east: number, north: number): number {
  return 180 + Math.atan2(east, north) / RADIANS_PER_DEGREE;
}

function gaugesOf(domain: Domain, waterDensity: number, ramp: Ramp): Record<string, Gauge> {
  const { sea } = domain;
  const { variance, heading, massFlux, drift } = sea;
  const ofWaves =
    (valueAt: (node: number) => number): Gauge =>
    () =>
    (node) =>
      variance[node] > 0 ? valueAt(node) : 0;
  const drifts = ["u", "v"].flatMap((name, axis): [string, Gauge][] => [
    [`stokes_${name}`, ofWaves((node) => (ramp(domain.time) * massFlux[2 * node + axis]) / sea.depth[node])],
    [`${LAYER_PREFIX}stokes_${name}`, () => (cell) => ramp(domain.time) * drift[2 * cell + axis]],
  ]);
  return {
    wave_height: ofWaves((node) => Math.sqrt(heightFactor(sea.isRegular) * variance[node])),
    wave_period: ofWaves((node) => sea.period[node]),
    wave_length: ofWaves((node) => (2 * Math.PI) / sea.wavenumber[node]),
    // Taken within half a turn of the mean, so that it can be interpolated.
    wave_direction(): (node: number) => number {
      const [east, north] = [0, 1].map((axis) => domain.sum((node) => variance[node] * heading[2 * node + axis]));
      const mean = bearingOf(east, north);
      return (node) =>
        mean +
        (variance[node] > 0 ? ((bearingOf(heading[2 * node], heading[2 * node + 1]) - mean + 540) % 360) - 180 : 0);
    },
    wave_orbital_speed: ofWaves((node) => sea.orbit[node]),
    wave_breaking: ofWaves((node) => waterDensity * sea.breaking[node]),
    ...Object.fromEntries(drifts),
  };
}

/** It must be the last to force the flow and to carry it, because it changes what the others have set. */
export function averagedWaves(options: AveragedWaveOptions, ramp: Ramp): Process {
  return (domain) => {
    const { memory, kernels, grid, flow, layers, sea } = domain;
    const { stressLaw, isRegular, breakerIndex, drifts, every, pushes, stirring } = options;
    Object.assign(sea, { stressLaw, isRegular, breakerIndex, drifts });
    const model = createModel(domain, options);
    const records = [grid.address, flow.address, layers.address] as const;
    const isLayered = layers.count > 1;
    const heldDrift = memory.doubles(layers.velocity.length);
    const calmMixing = new Float64Array(isLayered && stirring > 0 ? layers.mixing.length : 0);
    const held = HELD.map((name): StateField => ({
      name: `waves.${name}`,
      at: "node",
      width: sea[name].length / grid.nodeCount,
      values: sea[name],
    }));
    const update = (time: number): void => {
      model.update(time);
      for (const { values, width } of held) domain.exchange(values, width);
    };
    update(0);
    const addToCells = (sign: number): void => {
      if (drifts && isLayered) kernels.addDrift(grid.address, layers.address, sea.address, sign);
    };
    return {
      state: [
        ...held,
        ...(model.state ?? []),
        { name: "waves.heldDrift", at: "triangle", width: 2 * layers.count, values: heldDrift },
      ],
      gauges: gaugesOf(domain, options.waterDensity, ramp),
      pace: () => 1 / every,
      forcing(): void {
        sea.share = ramp(domain.time + flow.step);
        if (pushes) kernels.pushByWaves(...records, sea.address);
        if (drifts) kernels.hideDrift(...records, sea.address, addressOf(heldDrift));
        if (stressLaw !== CURRENT_ALONE) kernels.rubByWaves(...records, sea.address);
        if (calmMixing.length > 0) calmMixing.set(layers.mixing);
        if (stirring > 0) kernels.stirByBreaking(grid.address, layers.address, sea.address, stirring);
      },
      steering(): void {
        if (drifts) kernels.showDrift(...records, addressOf(heldDrift));
      },
      transport(): void {
        layers.mixing.set(calmMixing);
        addToCells(-1);
      },
      mixing(): void {
        addToCells(1);
        const [before, after] = [domain.time, domain.time + flow.step].map((time) =>
          Math.floor(time / every + ROUND_OFF),
        );
        if (after > before) update(domain.time + flow.step);
      },
    };
  };
}
