import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../input/errors.js";
import { Lines } from "../../input/lines.js";
import { readText } from "../../input/text.js";
import type { Mesh } from "../mesh.js";

export interface MeshFormat {
  name: string;
  /** Judges by the start of the file, as text and as bytes. Formats of several files also go by its name. */
  recognises(head: string, bytes: Buffer, file: string): boolean;
  /** `content` gives all the file's bytes. */
  read(content: () => Buffer, file: string): Mesh;
}

/** The file of this name, in any letter case, in the same folder. */
export function findBeside(file: string, name: string): string | undefined {
  const folder = dirname(file);
  if (existsSync(join(folder, name))) return join(folder, name);
  const found = existsSync(folder)
    ? readdirSync(folder).find((other) => other.toLowerCase() === name.toLowerCase())
    : undefined;
  return found && join(folder, found);
}

/** The same, for a file that must be there. */
export function requireBeside(file: string, name: string): string {
  const found = findBeside(file, name);
  if (!found) throw new InputError(`it needs ${name} beside it`, { file });
  return found;
}

export function linesBeside(file: string, name: string, comment?: RegExp): Lines {
  const found = requireBeside(file, name);
  return new Lines(readText(found), found, comment);
}
