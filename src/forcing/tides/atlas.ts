// Gridded tide atlases in NetCDF: amplitude and phase as in FES, EOT and GOT, or real and imaginary parts as in TPXO.
import { basename } from "node:path";
import { findVariable, readValues, textOf } from "../../input/cf.js";
import type { Dataset, Variable } from "../../input/dataset.js";
import { InputError } from "../../input/errors.js";
import { openDataset } from "../../input/netcdf.js";
import { conversionFrom } from "../../input/units.js";
import { RADIANS_PER_DEGREE } from "../../mesh/geometry.js";
import { pointReader, stencilFor } from "../grids.js";
import type { Targets } from "../rasters.js";
import { weighAll } from "../stencil.js";
import { type Constituent, findConstituent, type Wave } from "../tide.js";

/** Land in an atlas reaches further than in a mesh. A node there takes the tide from this far away at most [degrees]. */
const SEARCH_DEGREES = [0, 0.05, 0.1, 0.2, 0.4, 0.8];
const BEARINGS = 8;

interface Entry {
  wave: Wave;
  parts: Variable[];
  isPolar: boolean;
  /** Where one variable holds all constituents. */
  position?: number;
}

function entriesIn(dataset: Dataset, file: string): Entry[] {
  const pair = (first: string[], second: string[]): Variable[] =>
    [first, second].flatMap((names) => findVariable(dataset, names) ?? []);
  const named = dataset.variables.flatMap(({ name }): Entry[] => {
    const stem = /^(\w+?)_amp/i.exec(name)?.[1] ?? "";
    const [wave, parts] = [findConstituent(stem), pair([name], [`${stem}_phase`, `${stem}_pha`])];
    return wave && parts.length === 2 ? [{ wave, parts, isPolar: true }] : [];
  });
  if (named.length > 0) return named;
  const polar = pair(["amplitude", "ha", "amp"], ["phase", "hp", "hg", "pha"]);
  const parts = polar.length === 2 ? polar : pair(["hRe", "real"], ["hIm", "imag"]);
  if (parts.length < 2)
    throw new InputError("a tide atlas needs the variables amplitude and phase, or hRe and hIm", { file });
  const list = findVariable(dataset, ["con", "constituent", "constituents"]);
  const count = parts[0].dimensions.length > 2 ? (dataset.dimensions.get(parts[0].dimensions[0]) as number) : 0;
  const names =
    count > 0 && list
      ? Array.from({ length: count }, (_, position) => String.fromCharCode(...list.read(position)))
      : [basename(file).split(/[_.-]/).find(findConstituent) ?? String.fromCharCode(...(list?.read() ?? []))];
  return names.map((name, position) => {
    const wave = findConstituent(name.replace(/\W/g, ""));
    if (!wave)
      throw new InputError("it is not clear which constituent this is. Put its name into the file's, as in m2.nc", {
        file,
      });
    return { wave, parts, isPolar: parts === polar, position: count > 0 ? position : undefined };
  });
}

/** NaN where there is no tide near a target. */
export function sampleAtlas(file: string, isWanted: (name?: string) => boolean, targets: Targets): Constituent[] {
  const dataset = openDataset(file);
  return entriesIn(dataset, file)
    .filter(({ wave }) => isWanted(wave.name))
    .map(({ wave, parts, isPolar, position }) => {
      const { scale } = conversionFrom(textOf(parts[0], "units"));
      const [first, second] = parts.map((variable) => {
        const values = position === undefined ? undefined : readValues(variable, position);
        return values ? (point: number): number => values[point] : pointReader(dataset, variable);
      });
      const partAt = (part: number, point: number): number => {
        // TPXO marks land with zeros.
        if (first(point) === 0 && second(point) === 0) return NaN;
        return (
          scale *
          (isPolar
            ? first(point) * (part === 0 ? Math.cos : Math.sin)(second(point) * RADIANS_PER_DEGREE)
            : part === 0
              ? first(point)
              : -second(point))
        );
      };
      const plane = { ...parts[0], dimensions: parts[0].dimensions.slice(position === undefined ? 0 : 1) };
      let found: Float64Array[] | undefined;
      for (const reach of SEARCH_DEGREES) {
        for (let turn = 0; turn < (reach > 0 ? BEARINGS : 1) && found?.[0].some(Number.isNaN) !== false; turn++) {
          const { stencil } = stencilFor(dataset, plane, file, (stated, extent) => {
            const { x, y, crs } = targets(stated, extent);
            return {
              crs,
              x: x.map((east) => east + reach * Math.cos((2 * Math.PI * turn) / BEARINGS)),
              y: y.map((north) => north + reach * Math.sin((2 * Math.PI * turn) / BEARINGS)),
            };
          });
          found = [0, 1].map((part) =>
            weighAll(stencil, (point) => partAt(part, point)).map((value, node) =>
              found && !Number.isNaN(found[part][node]) ? found[part][node] : value,
            ),
          );
        }
      }
      const [inPhase, quadrature] = found as Float64Array[];
      return { ...wave, inPhase, quadrature };
    });
}
