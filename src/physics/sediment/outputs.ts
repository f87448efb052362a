// What a run with sediment writes besides the concentrations.
import type { Outputs, OutputVariable } from "../../model/recording/variables.js";
import type { ClassOptions } from "./options.js";

const STRESS: OutputVariable = { name: "bed_stress", unit: "Pa", about: "Shear stress on the bed" };
const BED: OutputVariable[] = [
  { name: "bed_change", unit: "m", about: "Rise of the bed since the start" },
  { name: "bed_thickness", unit: "m", about: "Sediment above the hard floor" },
];

function inBed({ name, loadLaw }: ClassOptions): OutputVariable[] {
  const loads = ["u", "v"].map((axis) => ({
    name: `${name}_load_${axis}`,
    unit: "kg m-1 s-1",
    about: `${axis} component of the load of ${name} along the bed`,
  }));
  return [
    { name: `${name}_bed`, unit: "kg m-2", about: `${name} in the bed` },
    { name: `${name}_fraction`, unit: "1", about: `Share of ${name} in the active layer, by mass` },
    ...(loadLaw ? loads : []),
  ];
}

export function sedimentOutputs(
  classes: ClassOptions[],
  hasBed: boolean,
): Required<Pick<Outputs, "surface" | "regional">> {
  const rouse = classes.map(({ name }) => ({ name: `${name}_rouse`, unit: "1", about: `Rouse number of ${name}` }));
  return {
    surface: [STRESS, ...rouse, ...(hasBed ? [...BED, ...classes.flatMap(inBed)] : [])],
    regional: hasBed ? ["bed_change", "deposited", "eroded", ...classes.map(({ name }) => `${name}_deposited`)] : [],
  };
}
