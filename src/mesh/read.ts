import { statSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Place } from "../input/errors.js";
import { prepareToOpen } from "../input/netcdf.js";
import { decodeText, readBytes, readHead } from "../input/text.js";
import { adcirc } from "./formats/adcirc.js";
import { efdc } from "./formats/efdc.js";
import { findBeside, type MeshFormat } from "./formats/format.js";
import { fvcom } from "./formats/fvcom.js";
import { gmsh } from "./formats/gmsh.js";
import { mike } from "./formats/mike.js";
import { selafin } from "./formats/selafin.js";
import { shyfem } from "./formats/shyfem.js";
import { sms } from "./formats/sms.js";
import { triangle } from "./formats/triangle.js";
import { ugrid } from "./formats/ugrid.js";
import type { Mesh } from "./mesh.js";

/** Formats that mark themselves come before those that are only known by their shape. */
const FORMATS: MeshFormat[] = [ugrid, selafin, gmsh, sms, efdc, triangle, mike, fvcom, shyfem, adcirc];
const HEAD_BYTES = 8192;

function parse(start: Buffer, content: () => Buffer, file: string): Mesh {
  const head = decodeText(start, file);
  const format = FORMATS.find((candidate) => candidate.recognises(head, start, file));
  if (format) return format.read(content, file);
  const problem = head.trim() === "" ? "the file is empty" : "this is not a mesh in a known format";
  throw new InputError(
    `${problem}. Halocline reads ${FORMATS.map(({ name }) => name).join("; ")} (a title, then the numbers of cells and nodes)`,
    { file, line: 1 },
  );
}

/** Recognises the format from the content. */
export function parseMesh(bytes: Buffer, file: string): Mesh {
  return parse(bytes.subarray(0, HEAD_BYTES), () => bytes, file);
}

/** An EFDC grid may be named by its folder. */
export async function readMeshFile(path: string, namedAt?: Place): Promise<Mesh> {
  const file =
    (statSync(path, { throwIfNoEntry: false })?.isDirectory() && findBeside(join(path, "any"), "dxdy.inp")) || path;
  const start = readHead(file, HEAD_BYTES, namedAt);
  await prepareToOpen(file);
  return parse(start, () => readBytes(file, namedAt), file);
}
