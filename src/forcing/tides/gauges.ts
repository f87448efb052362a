// Tables of gauges with their constituents: a row for each gauge with columns such as M2_amp_m and M2_phase_deg, or a row
// for each gauge and constituent.
import { InputError } from "../../input/errors.js";
import { findColumn, plainHeading, rowsOf, type Table } from "../../input/table.js";
import { conversionFrom, unitIn } from "../../input/units.js";
import { RADIANS_PER_DEGREE } from "../../mesh/geometry.js";
import { type Harmonic, polar } from "../harmonics.js";
import { findConstituent, unknownConstituent } from "../tide.js";

/** A place takes from this many of the nearest gauges. */
const NEIGHBOURS = 3;

/** For each row, its constituents by name. */
export function constituentsIn(table: Table): Map<string, Harmonic>[] {
  const { headings } = table;
  const found = table.rows.map(() => new Map<string, Harmonic>());
  const read = (amplitude: number, phase: number, given?: string): void => {
    const { scale } = conversionFrom(
      unitIn(headings[amplitude]) || (/_(cm|mm|ft)$/i.exec(headings[amplitude])?.[1] ?? ""),
    );
    rowsOf(table, { amplitude, phase, constituent: findColumn(headings, ["constituent"]) }).forEach((row, index) => {
      if (row.isEmpty("amplitude")) return;
      const known = findConstituent(given ?? row.text("constituent"));
      if (!known) throw new InputError(unknownConstituent(given ?? row.text("constituent")), row.place);
      found[index].set(known.name, { amplitude: scale * row.number("amplitude"), phase: row.number("phase") });
    });
  };
  const plain = headings.map(plainHeading);
  if (plain.includes("constituent"))
    read(findColumn(headings, ["amplitude", "amplitude_m", "amp"]), findColumn(headings, ["phase", "phase_deg"]));
  plain.forEach((heading, position) => {
    const name = /^(\w+?)[_ ]amp/.exec(heading)?.[1];
    if (name && findConstituent(name))
      read(
        position,
        plain.findIndex((other) => new RegExp(`^${name}[_ ]pha`).test(other)),
        name,
      );
  });
  return found;
}

/** By inverse distance, fading out towards the first gauge that is not among the nearest. Between two, that is linear. */
export function blendGauges(gauges: (Harmonic & { distance: number })[]): Harmonic {
  const sorted = gauges.toSorted((left, right) => left.distance - right.distance);
  const reach = 1.001 * (sorted.at(NEIGHBOURS)?.distance ?? Infinity);
  let [amplitude, inPhase, quadrature, total] = [0, 0, 0, 0];
  for (const gauge of sorted.slice(0, NEIGHBOURS)) {
    const weight = 1 / (gauge.distance + 1e-9) - 1 / (reach + 2e-9);
    amplitude += weight * gauge.amplitude;
    inPhase += weight * gauge.amplitude * Math.cos(gauge.phase * RADIANS_PER_DEGREE);
    quadrature += weight * gauge.amplitude * Math.sin(gauge.phase * RADIANS_PER_DEGREE);
    total += weight;
  }
  // A wave that only travels between them keeps its height.
  return { amplitude: amplitude / total, phase: polar(inPhase, quadrature).phase };
}
