import { InputError, type Place } from "../input/errors.js";
import { decodeText, readBytes } from "../input/text.js";
import { adcirc } from "./formats/adcirc.js";
import type { MeshFormat } from "./formats/format.js";
import { gmsh } from "./formats/gmsh.js";
import type { Mesh } from "./mesh.js";

/** Formats that mark themselves come before those that are only known by their shape. */
const FORMATS: MeshFormat[] = [gmsh, adcirc];
const HEAD_BYTES = 8192;

/** Recognises the format from the content. */
export function parseMesh(bytes: Buffer, file: string): Mesh {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES), file);
  const format = FORMATS.find((candidate) => candidate.recognises(head));
  if (format) return format.read(bytes, file);
  const problem = head.trim() === "" ? "the file is empty" : "this is not a mesh in a known format";
  throw new InputError(
    `${problem}. Halocline reads ${FORMATS.map(({ name }) => name).join("; ")} (a title, then the numbers of cells and nodes)`,
    { file, line: 1 },
  );
}

export function readMeshFile(file: string, namedAt?: Place): Mesh {
  return parseMesh(readBytes(file, namedAt), file);
}
