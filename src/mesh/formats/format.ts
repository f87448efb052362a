import type { Mesh } from "../mesh.js";

export interface MeshFormat {
  name: string;
  /** Judges by the start of the file, as text. */
  recognises(head: string): boolean;
  read(bytes: Buffer, file: string): Mesh;
}
