// Public tide gauges from the package @neaps/tide-database, which is large and therefore optional.
import type { Harmonic } from "../harmonics.js";
import { findConstituent } from "../tide.js";

export const DATABASE = "@neaps/tide-database";
/** Of a place: so many of the nearest, within so many kilometres. */
const [MOST_GAUGES, REACH] = [3, 150];
/** Long periods are the local weather's, and overtides the harbour's own [rad s-1]. */
const SPEEDS = { least: 5e-5, most: 1.6e-4 };

interface Station {
  name: string;
  /** Some measure currents. */
  kind: string;
  type: string;
  latitude: number;
  longitude: number;
  source: { name: string };
  license: { type: string; commercial_use: boolean };
  harmonic_constituents: ({ name: string } & Harmonic)[];
}

export interface TideDatabase {
  near(options: {
    latitude: number;
    longitude: number;
    maxDistance: number;
    maxResults: number;
    filter: (station: Station) => boolean;
  }): [Station, number][];
}

export interface PublicGauge {
  name: string;
  credit: string;
  longitude: number;
  latitude: number;
  constituents: Map<string, Harmonic>;
}

/** Undefined if it is not installed. */
export async function openTideDatabase(): Promise<TideDatabase | undefined> {
  try {
    return (await import(DATABASE)) as TideDatabase;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

/** Those near any of the places that have constituents of their own, and that anybody may use. */
export function gaugesNear(
  database: TideDatabase,
  longitudes: Float64Array,
  latitudes: Float64Array,
  names?: string[],
): PublicGauge[] {
  const filter = ({ name, kind, type, license, harmonic_constituents: waves }: Station): boolean =>
    kind === "tide" &&
    type === "reference" &&
    license.commercial_use &&
    waves.length > 0 &&
    (names?.some((own) => own.toLowerCase() === name.toLowerCase()) ?? true);
  const found = Array.from(longitudes, (east, place) =>
    database.near({
      longitude: ((east + 540) % 360) - 180,
      latitude: latitudes[place],
      maxDistance: REACH,
      maxResults: MOST_GAUGES,
      filter,
    }),
  );
  return [...new Set(found.flat().map(([station]) => station))].map(
    ({ name, source, license, longitude, latitude, harmonic_constituents: waves }) => ({
      name,
      credit: `${source.name}, ${license.type}`,
      longitude,
      latitude,
      constituents: new Map(
        waves.flatMap(({ name: own, amplitude, phase }) => {
          const wave = findConstituent(own);
          return wave && amplitude > 0 && wave.speed > SPEEDS.least && wave.speed < SPEEDS.most
            ? [[wave.name, { amplitude, phase }] as const]
            : [];
        }),
      ),
    }),
  );
}
