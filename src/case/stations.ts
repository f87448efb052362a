import { InputError, type Place } from "../input/errors.js";
import { parseTable } from "../input/table.js";
import { decodeText, encodingOf, LEGACY_ENCODING, quote, readBytes } from "../input/text.js";
import { createLocator, type Location } from "../mesh/locate.js";
import { rangeOf } from "../mesh/mesh.js";
import type { CaseDefinition } from "./schema.js";
import type { Site } from "./site.js";

export interface Station extends Location {
  name: string;
}

interface NamedPoint {
  name: string;
  x: number;
  y: number;
  place: Place | undefined;
}

function namedPoints({ source, warnings }: Site, { stations }: CaseDefinition["output"]): NamedPoint[] {
  const path = ["output", "stations", "at"];
  const at = stations?.at ?? {};
  if (typeof at.file !== "string") {
    return Object.entries(at as Record<string, [number, number]>).map(([name, [x, y]]) => ({
      name,
      x,
      y,
      place: source.placeOf([...path, name]),
    }));
  }
  const file = source.resolve(at.file, path);
  const columns = { name: ["station"], x: ["lon", "longitude", "easting"], y: ["lat", "latitude", "northing"] };
  const bytes = readBytes(file, source.placeOf([...path, "file"]));
  if (encodingOf(bytes) === LEGACY_ENCODING)
    warnings.push(
      `${file} is not UTF-8, so it is read as ${LEGACY_ENCODING}. If its names come out wrong, save it as UTF-8`,
    );
  return parseTable(decodeText(bytes, file), file, columns).map((row) => ({
    name: row.text("name"),
    x: row.number("x"),
    y: row.number("y"),
    place: row.place,
  }));
}

export function locateStations(site: Site, output: CaseDefinition["output"]): Station[] {
  const points = namedPoints(site, output);
  if (points.length === 0) return [];
  const locate = createLocator(site.triangulation);
  const names = new Set<string>();
  return points.map(({ name, x, y, place }) => {
    if (names.has(name)) throw new InputError(`station ${quote(name)} is given twice`, place);
    names.add(name);
    const location = locate(x, y);
    if (location) return { name, ...location };
    const [east, north] = [site.mesh.x, site.mesh.y].map(rangeOf);
    throw new InputError(
      `station ${quote(name)} at (${x}, ${y}) lies outside the mesh, which spans x ${east.min} to ${east.max} and y ${north.min} to ${north.max}`,
      place,
    );
  });
}
