// The keys under `weather` and `ambient`.
import * as z from "zod";
import { field, metres, section, vectorField } from "../values.js";

export const weather = section({
  stress: vectorField("Pa").optional().describe("Wind stress on the surface. It replaces that of `wind`"),
  wind: vectorField("m s-1").optional().describe("At `windHeight`; its stress is that of COARE 3.0"),
  windHeight: metres.default(10).describe("[m]"),
  pressure: field.optional().describe("Of the air; its gradient pushes the water [Pa]"),
  airTemperature: field
    .optional()
    .describe(
      "At `airHeight`. Turns on the bulk fluxes of heat and evaporation, which need `wind` and `shortwave` [degrees Celsius]",
    ),
  humidity: field.optional().describe("Relative, at `airHeight`; 80 if left out [%]"),
  airHeight: metres.default(2).describe("[m]"),
  longwave: field.optional().describe("Downward; from the air and the `cloud` if left out [W m-2]"),
  cloud: field.optional().describe("Share of the sky; 0.5 if left out [1]"),
  shortwave: field.optional().describe("Downward sunlight [W m-2]"),
  albedo: z.number().min(0).max(1).default(0.06).describe("Share of it that open water reflects"),
  heatFlux: field.optional().describe("Further heat into the surface [W m-2]"),
  equilibrium: section({
    temperature: field.describe("[degrees Celsius]"),
    exchange: field.default(30).describe("[W m-2 K-1]"),
  })
    .optional()
    .describe("A heat flux of exchange * (temperature - that of the surface)"),
  rain: field.optional().describe("1 mm a day is 1.157e-8 [m s-1]"),
  evaporation: field.optional().describe("Replaces the water that the bulk fluxes take, but not their heat [m s-1]"),
});

const gradient = vectorField("per m");

export const ambient = section({
  slope: vectorField("1")
    .optional()
    .describe("Rise of the surface, which is the pressure gradient over density and gravity"),
  current: section({
    u: field.default(0).describe("[m s-1]"),
    v: field.default(0).describe("[m s-1]"),
    height: metres.optional().describe("Above the bed; the depth mean if left out [m]"),
  })
    .optional()
    .describe("A current to meet, by whatever slope that takes"),
  level: field.optional().describe("A level to follow [m]"),
  gradients: section({
    salinity: gradient.optional().describe("The current advects it, and its density drives a shear"),
    temperature: gradient.optional().describe("Likewise").meta({ isAlias: true }),
    tracers: z
      .record(z.string(), gradient)
      .optional()
      .meta({ kind: "names with x and y", description: "Advected only", isAlias: true }),
  })
    .optional()
    .describe("Horizontal gradients, the same at all depths"),
});
