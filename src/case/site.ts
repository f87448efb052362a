// A case's mesh, in its coordinate system and with its bed.
import { fitsOnGlobe, inferCrs, isGeographic } from "../mesh/coordinates.js";
import { annulus, channel, inlet, rectangle } from "../mesh/generate.js";
import { type Mesh, rangeOf } from "../mesh/mesh.js";
import { readMeshFile } from "../mesh/read.js";
import { triangulate, type Triangulation } from "../mesh/triangulation.js";
import type { Case } from "./case.js";
import { Fields } from "./fields.js";

export interface Site {
  source: Case;
  mesh: Mesh;
  crs: string;
  triangulation: Triangulation;
  fields: Fields;
  /** What was assumed, and what the user may not have meant. */
  notes: string[];
  warnings: string[];
}

function meshOf(source: Case): Mesh {
  const given = source.definition.mesh;
  if (given.rectangle) return rectangle(given.rectangle);
  if (given.channel) return channel(given.channel);
  if (given.annulus) return annulus(given.annulus);
  if (given.inlet) return inlet(given.inlet);
  const path = ["mesh", "file"];
  return readMeshFile(source.resolve(given.file ?? "", path), source.placeOf(path));
}

export function loadSite(source: Case): Site {
  const given = source.definition.mesh;
  const mesh = meshOf(source);
  const notes: string[] = [];
  const crs = given.crs ?? (given.file === undefined ? "local" : inferCrs(mesh));
  if (given.crs === undefined && given.file !== undefined) {
    notes.push(
      `coordinates are taken as ${crs === "local" ? "local (metres)" : "lonlat (degrees)"}; set mesh.crs if they are not`,
    );
  }
  if (isGeographic(crs) && !fitsOnGlobe(mesh)) {
    const [x, y] = [mesh.x, mesh.y].map(rangeOf);
    source.fail(
      ["mesh", "crs"],
      `is ${crs}, but x runs from ${x.min} to ${x.max} and y from ${y.min} to ${y.max}, which cannot be degrees`,
    );
  }
  const warnings = [...mesh.warnings];
  if (crs === "EPSG:3857")
    warnings.push(
      "EPSG:3857 stretches distances by 1 / cos(latitude), and the model takes them as they are: use lonlat or UTM",
    );
  const triangulation = triangulate(mesh, isGeographic(crs));
  return { source, mesh, crs, triangulation, fields: new Fields(source, mesh, triangulation), notes, warnings };
}
