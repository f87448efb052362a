// The system's METIS 5, called through koffi. Both are optional.
import type { WeightedGraph } from "./graph.js";

const LIBRARY_NAMES = ["libmetis.so.5", "libmetis.so", "libmetis.dylib", "metis.dll"];
const OPTION_COUNT = 40;
const METIS_OK = 1;

export type Metis = (graph: WeightedGraph, partCount: number) => Int32Array;

type NativeFunction = (...pointers: (ArrayBufferView | null)[]) => number;

function wrapLibrary(setDefaultOptions: NativeFunction, partGraphKway: NativeFunction): Metis {
  // METIS is built with 32-bit or 64-bit indices. Its default options are all -1, so their length in bytes tells which.
  const probe = new Int32Array(2 * OPTION_COUNT);
  setDefaultOptions(probe);
  const isWide = probe[OPTION_COUNT] === -1;
  const indices = (values: Iterable<number>): Int32Array | BigInt64Array =>
    isWide ? BigInt64Array.from(values, BigInt) : Int32Array.from(values);

  return ({ firstNeighbour, neighbours, nodeWeights, edgeWeights }, partCount) => {
    const part = indices(new Int32Array(nodeWeights.length));
    const graph = [[nodeWeights.length], [1], firstNeighbour, neighbours, nodeWeights].map(indices);
    const status = partGraphKway(
      ...graph,
      null,
      indices(edgeWeights),
      indices([partCount]),
      null,
      null,
      null,
      indices([0]),
      part,
    );
    if (status !== METIS_OK) throw new Error(`METIS failed with status ${status}`);
    return Int32Array.from(part as Iterable<number | bigint>, Number);
  };
}

/** Undefined where koffi or the library is missing. HALOCLINE_METIS names a library outside the search path. */
export async function loadMetis(): Promise<Metis | undefined> {
  const koffi = await import("koffi").then(
    (module) => module.default,
    () => undefined,
  );
  if (!koffi) return undefined;
  for (const name of process.env.HALOCLINE_METIS ? [process.env.HALOCLINE_METIS] : LIBRARY_NAMES) {
    try {
      const library = koffi.load(name);
      const declare = (symbol: string, pointers: number): NativeFunction =>
        library.func(symbol, "int", new Array<string>(pointers).fill("void *")) as NativeFunction;
      return wrapLibrary(declare("METIS_SetDefaultOptions", 1), declare("METIS_PartGraphKway", 13));
    } catch {
      // Not under this name.
    }
  }
  return undefined;
}
