// Tables of named places.
import { InputError, type Place } from "../input/errors.js";
import { findColumn, findTable, rowsOf, type Table } from "../input/table.js";
import { isGeographic } from "./coordinates.js";
import { reproject } from "./projection.js";

const NAME_HEADINGS = ["name", "station", "id"];
const HEADINGS = {
  projected: [
    ["x", "easting", "x_m"],
    ["y", "northing", "y_m"],
  ],
  geographic: [
    ["lon", "longitude"],
    ["lat", "latitude"],
  ],
};

export interface NamedPoint {
  name: string;
  x: number;
  y: number;
  place: Place | undefined;
}

export function findNamedTable(text: string, file: string): Table | undefined {
  return findTable(text, file, (cells) => findColumn(cells, NAME_HEADINGS) >= 0);
}

/** Of each row. Namesakes with different ids get those in brackets. */
export function namesIn(table: Table): string[] {
  const rows = rowsOf(table, {
    name: findColumn(table.headings, NAME_HEADINGS),
    id: findColumn(table.headings, ["id"]),
  });
  const [names, ids] = [
    rows.map((row) => row.text("name")),
    rows.map((row) => (row.isEmpty("id") ? "" : row.text("id"))),
  ];
  const firstId = new Map(names.map((name, row): [string, string] => [name, ids[row]]).reverse());
  const shared = new Set(names.filter((name, row) => firstId.get(name) !== ids[row]));
  return names.map((name, row) => (shared.has(name) ? `${name} (${ids[row]})` : name));
}

/** In the coordinates of a mesh. Longitudes and latitudes are projected if the table has nothing else. */
export function pointsIn(table: Table, file: string, crs: string): NamedPoint[] {
  const kinds = isGeographic(crs) ? (["geographic", "projected"] as const) : (["projected", "geographic"] as const);
  const kind = kinds.find((candidate) => HEADINGS[candidate].every((names) => findColumn(table.headings, names) >= 0));
  if (!kind) throw new InputError("no header line names the columns name, x, y", { file, line: 1 });
  const [x, y] = HEADINGS[kind].map((names) => findColumn(table.headings, names));
  const rows = rowsOf(table, { x, y });
  const given = {
    x: Float64Array.from(rows, (row) => row.number("x")),
    y: Float64Array.from(rows, (row) => row.number("y")),
  };
  const points = (kind === "geographic" && reproject(given, "lonlat", crs)) || given;
  return namesIn(table).map((name, row) => ({ name, x: points.x[row], y: points.y[row], place: rows[row].place }));
}
