// What a run writes.

export interface OutputVariable {
  name: string;
  unit: string;
  about: string;
  /** From the CF standard name table. */
  standardName?: string;
}

/** The variables that processes add to the flow's own. */
export interface Outputs {
  /** Written both as depth means and by layer. */
  scalars: OutputVariable[];
  /** One value at each node. */
  surface: OutputVariable[];
  /** Only by layer. */
  inner: OutputVariable[];
}

/** QGIS pairs "u component of" and "v component of" into a vector. */
const FLOW: readonly OutputVariable[] = [
  { name: "level", unit: "m", about: "Water level", standardName: "water_surface_height_above_reference_datum" },
  { name: "depth", unit: "m", about: "Water depth", standardName: "sea_floor_depth_below_sea_surface" },
  {
    name: "u",
    unit: "m s-1",
    about: "u component of depth-mean velocity",
    standardName: "barotropic_eastward_sea_water_velocity",
  },
  {
    name: "v",
    unit: "m s-1",
    about: "v component of depth-mean velocity",
    standardName: "barotropic_northward_sea_water_velocity",
  },
];

const LAYERED_FLOW: readonly OutputVariable[] = [
  { name: "z", unit: "m", about: "Height of the layer's centre above the datum", standardName: "altitude" },
  { name: "u", unit: "m s-1", about: "Eastward velocity", standardName: "eastward_sea_water_velocity" },
  { name: "v", unit: "m s-1", about: "Northward velocity", standardName: "northward_sea_water_velocity" },
  { name: "w", unit: "m s-1", about: "Upward velocity", standardName: "upward_sea_water_velocity" },
];

/** In fields.nc, a variable by layer has this before its name. */
export const LAYER_PREFIX = "layer_";

/** What a station's record holds, in this order. */
export function columnVariables({ scalars, surface }: Outputs): OutputVariable[] {
  return [...FLOW, ...scalars.map((scalar) => ({ ...scalar, about: `${scalar.about}, depth mean` })), ...surface];
}

/** What a profile's record holds. A field's holds the column variables, and then these if the run has layers. */
export function cellVariables({ scalars, inner }: Outputs): OutputVariable[] {
  return [...LAYERED_FLOW, ...scalars, ...inner];
}
