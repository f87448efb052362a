// Plans the weather and the ice.
import type { Bound } from "../../forcing/field.js";
import { type SurfaceOptions, WATER_TYPES } from "../../physics/surface/exchange.js";
import type { Weather } from "../../physics/surface/fluxes.js";
import type { IceShelfOptions } from "../../physics/surface/ice-shelf.js";
import type { KeyPath } from "../case.js";
import type { Field } from "../values.js";
import { requireScalar } from "./scalars.js";
import type { Setting } from "./setting.js";

/** A value beyond these at the start is in the wrong unit. */
const PLAUSIBLE: Partial<Record<keyof Weather["fields"], [least: number, most: number, unit: string]>> = {
  airTemperature: [-90, 70, "degrees Celsius"],
  humidity: [0, 110, "percent"],
  cloud: [0, 1, "a share of the sky"],
  rain: [0, 1e-2, "metres a second"],
  evaporation: [-1e-2, 1e-2, "metres a second"],
};
const LEAST_AIR_PRESSURE = 30_000;

function planWeatherFields(setting: Setting): Weather["fields"] {
  const { source, fields } = setting;
  const { weather } = source.definition;
  const planned: Weather["fields"] = {};
  const add = (
    name: keyof Weather["fields"],
    field: Field | undefined,
    keys: KeyPath = [name],
    bound?: Bound,
  ): void => {
    if (field === undefined) return;
    const path = ["weather", ...keys];
    planned[name] = fields.varying(field, path, { bound });
    const [least, most, unit] =
      name === "pressure" ? [LEAST_AIR_PRESSURE, Infinity, "pascals"] : (PLAUSIBLE[name] ?? []);
    if (least === undefined || most === undefined) return;
    const odd = fields.atStart(field, path).find((value) => value < least || value > most);
    if (odd !== undefined) source.fail(path, `is ${odd}, which cannot be ${unit}`);
  };
  const { stress, wind, equilibrium, airTemperature } = weather;
  add("stressX", stress?.x, ["stress", "x"]);
  add("stressY", stress?.y, ["stress", "y"]);
  add("windX", wind?.x, ["wind", "x"]);
  add("windY", wind?.y, ["wind", "y"]);
  add("equilibriumTemperature", equilibrium?.temperature, ["equilibrium", "temperature"]);
  add("equilibriumExchange", equilibrium?.exchange, ["equilibrium", "exchange"], "not negative");
  for (const name of ["airTemperature", "heatFlux", "evaporation"] as const) add(name, weather[name]);
  for (const name of ["humidity", "cloud", "shortwave", "longwave", "rain"] as const)
    add(name, weather[name], [name], "not negative");
  if (airTemperature !== undefined) add("pressure", weather.pressure);

  for (const key of ["airTemperature", "shortwave", "heatFlux", "equilibrium"] as const)
    if (weather[key] !== undefined) requireScalar(setting, "temperature", ["weather", key]);
  for (const key of ["wind", "shortwave"] as const) {
    if (airTemperature !== undefined && weather[key] === undefined)
      source.fail(["weather", "airTemperature"], `needs weather.${key}`);
  }
  for (const key of ["humidity", "cloud", "longwave"] as const) {
    if (airTemperature === undefined && weather[key] !== undefined)
      source.fail(["weather", key], "needs weather.airTemperature");
  }
  return planned;
}

export function planSurface(setting: Setting): SurfaceOptions | undefined {
  const { source, fields, referenceDensity, draft } = setting;
  const { weather, physics, initial } = source.definition;
  const planned = planWeatherFields(setting);
  const hasIce = physics.ice || initial.ice !== undefined;
  if (hasIce) requireScalar(setting, "temperature", physics.ice ? ["physics", "ice"] : ["initial", "ice"]);
  if (!hasIce && Object.keys(planned).length === 0) return undefined;
  return {
    fields: planned,
    windHeight: weather.windHeight,
    airHeight: weather.airHeight,
    albedo: weather.albedo,
    referenceDensity,
    heatCapacity: physics.heatCapacity,
    light: typeof physics.light === "string" ? WATER_TYPES[physics.light] : physics.light,
    ice: hasIce ? fields.atStart(initial.ice ?? 0, ["initial", "ice"], { bound: "not negative" }) : undefined,
    shelfDraft: draft,
  };
}

export function planIceShelf(setting: Setting): IceShelfOptions | undefined {
  const { source, referenceDensity, draft } = setting;
  const { iceShelf, heatCapacity } = source.definition.physics;
  if (!iceShelf || !draft) return undefined;
  for (const name of ["salinity", "temperature"]) requireScalar(setting, name, ["physics", "iceShelf"]);
  return { ...iceShelf, draft, referenceDensity, heatCapacity };
}
