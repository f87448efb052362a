// The processes of a run: as plain data that can be cut up and sent to workers, and as the processes made from it there.
import type { GivenField } from "../forcing/field.js";
import { rampOver } from "../forcing/ramp.js";
import { prepareToOpen } from "../input/netcdf.js";
import type { Process } from "../model/process.js";
import type { SubdomainSetup } from "../model/setup.js";
import {
  ambientCurrent,
  type AmbientCurrentOptions,
  type AmbientGradientOptions,
  ambientGradients,
  ambientLevel,
  ambientSlope,
  type GivenVector,
} from "../physics/ambient.js";
import { fluxBoundary, type FluxBoundaryOptions } from "../physics/boundaries/flux.js";
import { levelBoundary, type LevelBoundaryOptions } from "../physics/boundaries/level.js";
import { scalarBoundary, type ScalarBoundaryOptions } from "../physics/boundaries/scalars.js";
import { coriolis } from "../physics/coriolis.js";
import { buoyancy, type BuoyancyOptions } from "../physics/density/buoyancy.js";
import { friction, type FrictionOptions } from "../physics/friction.js";
import { aquifer, type AquiferOptions } from "../physics/ground/aquifer.js";
import { depthAveragedMomentum } from "../physics/momentum/depth-averaged.js";
import { layeredMomentum } from "../physics/momentum/layered.js";
import type { MomentumOptions } from "../physics/momentum/options.js";
import { biharmonicViscosity } from "../physics/momentum/ripples.js";
import { nonhydrostatic, type NonhydrostaticOptions } from "../physics/nonhydrostatic/pressure.js";
import { nudging, type NudgingOptions } from "../physics/nudging.js";
import { ownProcess, type OwnProcessOptions } from "../physics/own-process.js";
import { type ParticleOptions, particles } from "../physics/particles/particles.js";
import { decay, type DecayOptions } from "../physics/reactions/decay.js";
import { kinetics, type KineticsOptions } from "../physics/reactions/kinetics.js";
import { renewal, type RenewalOptions } from "../physics/reactions/renewal.js";
import {
  fixedSorption,
  type FixedSorptionOptions,
  sedimentSorption,
  type SedimentSorptionOptions,
} from "../physics/reactions/sorption.js";
import { givenFlow, type GivenFlowOptions } from "../physics/replay/given-flow.js";
import { interfaceExchange, type InterfaceOptions } from "../physics/replay/interfaces.js";
import { elderDispersion } from "../physics/replay/shear.js";
import { flowKeeping, type FlowKeepingOptions } from "../physics/replay/store.js";
import { storedFlow, type StoredFlowOptions } from "../physics/replay/stored-flow.js";
import { scalarTransport, type ScalarTransportOptions } from "../physics/scalar-transport.js";
import type { SedimentOptions } from "../physics/sediment/options.js";
import { sediment } from "../physics/sediment/sediment.js";
import { type ChannelOptions, channels } from "../physics/structures/channels.js";
import { structure, type StructureOptions } from "../physics/structures/structure.js";
import { airPressure } from "../physics/surface/air-pressure.js";
import { surfaceExchange, type SurfaceOptions } from "../physics/surface/exchange.js";
import { iceShelf, type IceShelfOptions } from "../physics/surface/ice-shelf.js";
import { tidalPotential, type TidalPotentialOptions } from "../physics/tidal-potential.js";
import { type MixingOptions, verticalMixing } from "../physics/turbulence/mixing.js";
import { waterSource, type WaterSourceOptions } from "../physics/water-source.js";
import { averagedWaves } from "../physics/waves/averaged.js";
import { columnWave, type ColumnWaveOptions } from "../physics/waves/column.js";
import type { AveragedWaveOptions } from "../physics/waves/options.js";
import { waveWindows, type WindowOptions } from "../physics/waves/windows.js";
import { waveZones, type ZoneOptions } from "../physics/waves/zones.js";
import { REGISTERED } from "./registered.js";

/** `pickNodes` cuts this down to a subdomain. */
export interface ProcessPlan {
  rampSeconds: number;
  /** Those that the workers read as they go. */
  files: string[];
  boundaries: (LevelBoundaryOptions | FluxBoundaryOptions)[];
  structures: StructureOptions[];
  channels?: ChannelOptions;
  tidalPotential?: TidalPotentialOptions;
  scalarBoundaries: ScalarBoundaryOptions[];
  sources: WaterSourceOptions[];
  nudging: NudgingOptions[];
  surface?: SurfaceOptions;
  airPressure?: { pressure: GivenField; waterDensity: number };
  iceShelf?: IceShelfOptions;
  ambient?: {
    slope?: GivenVector;
    current?: AmbientCurrentOptions;
    level?: GivenField;
    wave?: ColumnWaveOptions;
    gradients?: AmbientGradientOptions;
  };
  coriolis: Float64Array;
  friction?: FrictionOptions;
  momentum: MomentumOptions;
  transport?: ScalarTransportOptions;
  sediment?: SedimentOptions;
  buoyancy?: BuoyancyOptions;
  mixing?: MixingOptions;
  nonhydrostatic?: NonhydrostaticOptions;
  waveZones?: ZoneOptions;
  waveWindows?: WindowOptions;
  averagedWaves?: AveragedWaveOptions;
  storedFlow?: StoredFlowOptions;
  givenFlow?: GivenFlowOptions;
  interfaces?: InterfaceOptions;
  flowKeeping?: FlowKeepingOptions;
  dispersion?: Record<"along" | "across", number>;
  sorption: (FixedSorptionOptions | SedimentSorptionOptions)[];
  decay?: DecayOptions;
  kinetics?: KineticsOptions;
  renewal?: RenewalOptions;
  aquifer?: AquiferOptions;
  particles?: ParticleOptions;
  /** The options of those in physics/registered.ts, by name. */
  registered: Record<string, unknown>;
  own?: OwnProcessOptions[];
}

function momentumProcesses(options: MomentumOptions, isLayered: boolean): (Process | undefined)[] {
  const { advection, viscosity, biharmonic } = options;
  if (isLayered || (advection && options.isSemiLagrangian))
    return advection || viscosity || biharmonic ? [layeredMomentum(options)] : [];
  return [
    advection || viscosity ? depthAveragedMomentum(options) : undefined,
    biharmonic && biharmonicViscosity(biharmonic),
  ];
}

/** Within a stage, processes act in this order. */
export async function createProcesses(setup: SubdomainSetup<ProcessPlan>): Promise<Process[]> {
  const { processes: plan, settings, levels } = setup;
  for (const file of plan.files) await prepareToOpen(file);
  const ramp = rampOver(plan.rampSeconds);
  const { ambient = {} } = plan;
  const processes: (Process | undefined)[] = [
    plan.storedFlow && storedFlow(plan.storedFlow),
    plan.givenFlow && givenFlow(plan.givenFlow),
    ...plan.boundaries.map((boundary) =>
      "width" in boundary ? fluxBoundary(boundary, ramp) : levelBoundary(boundary, ramp),
    ),
    ...plan.structures.map((options, index) => structure(options, index + 1)),
    plan.channels && channels(plan.channels),
    plan.tidalPotential && tidalPotential(plan.tidalPotential, ramp),
    ...plan.scalarBoundaries.map((boundary, index) => scalarBoundary(boundary, index + 1, ramp)),
    plan.surface && surfaceExchange(plan.surface, ramp),
    plan.airPressure && airPressure(plan.airPressure.pressure, plan.airPressure.waterDensity, ramp),
    plan.iceShelf && iceShelf(plan.iceShelf),
    ...plan.sources.map((source) => waterSource(source, ramp)),
    plan.aquifer && aquifer(plan.aquifer, setup),
    ...plan.nudging.map(nudging),
    ambient.slope && ambientSlope(ambient.slope, ramp),
    ambient.current && ambientCurrent(ambient.current, ramp),
    ambient.level && ambientLevel(ambient.level, ramp),
    ambient.gradients && ambientGradients(ambient.gradients, ramp),
    coriolis(plan.coriolis),
    plan.friction && friction(plan.friction),
    plan.nonhydrostatic && nonhydrostatic(plan.nonhydrostatic, levels, settings.solverTolerance),
    ...momentumProcesses(plan.momentum, settings.layers.count > 1),
    plan.waveZones && waveZones(plan.waveZones, ramp),
    plan.waveWindows && waveWindows(plan.waveWindows),
    plan.interfaces && interfaceExchange(plan.interfaces),
    plan.flowKeeping && flowKeeping(plan.flowKeeping),
    plan.particles && particles(plan.particles),
    plan.transport && scalarTransport(plan.transport),
    plan.dispersion && elderDispersion(plan.dispersion),
    plan.sediment && sediment(plan.sediment),
    ...plan.sorption.map((options) => ("carrier" in options ? sedimentSorption(options) : fixedSorption(options))),
    plan.decay && decay(plan.decay),
    plan.kinetics && kinetics(plan.kinetics),
    plan.renewal && renewal(plan.renewal),
    ...(await Promise.all((plan.own ?? []).map((options, index) => ownProcess(options, index + 1)))),
    plan.buoyancy && buoyancy(plan.buoyancy),
    plan.mixing && verticalMixing(plan.mixing),
    plan.averagedWaves && averagedWaves(plan.averagedWaves, ramp),
    ambient.wave && columnWave(ambient.wave, ramp),
    ...REGISTERED.flatMap(([name, process]) =>
      name in plan.registered ? process.start(plan.registered[name], ramp) : [],
    ),
  ];
  return processes.filter((process) => process !== undefined);
}
