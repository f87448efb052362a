import {
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../input/errors.js";
import { describeFileProblem } from "../input/text.js";

/** A file that only grows at its end, and that a failed write leaves as it was. */
export class GrowingFile {
  /** [bytes] */
  length: number;
  readonly #descriptor: number;

  /** Without a length to keep, the file is made afresh. */
  constructor(path: string, keptLength?: number) {
    this.#descriptor = openSync(path, keptLength === undefined ? "w" : "r+");
    this.length = keptLength ?? 0;
  }

  /** Drops what lies beyond the length. */
  trim(): void {
    ftruncateSync(this.#descriptor, this.length);
  }

  append(pieces: Iterable<Uint8Array>): void {
    let end = this.length;
    try {
      for (const piece of pieces) end += this.patch(piece, end);
      this.length = end;
    } catch (error) {
      this.trim();
      throw error;
    }
  }

  patch(bytes: Uint8Array, offset: number): number {
    for (let done = 0; done < bytes.length;)
      done += writeSync(this.#descriptor, bytes, done, Math.min(bytes.length - done, 1 << 30), offset + done);
    return bytes.length;
  }

  sync(): void {
    fsyncSync(this.#descriptor);
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

/** A reader sees the old content or the new, never a part of either. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const draft = `${path}.partial`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Puts a file, or a folder's list of names, on the disk. */
export function syncPath(path: string): void {
  // Windows opens no folders.
  if (process.platform === "win32") return;
  const descriptor = openSync(path, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Refuses to replace something unasked. */
export function checkNew(path: string, overwrite: boolean | undefined): void {
  if (existsSync(path) && !overwrite) throw new InputError(`${path} exists. Choose another name, or pass --overwrite`);
}

/** For a file whose name the user chose. Its folder is made if need be. */
export function writeNew(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, content);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeFileProblem(error)}`);
  }
}

/** For a file that need not fit in memory. */
export function writePieces(path: string, pieces: Iterable<Uint8Array>): void {
  const file = new GrowingFile(path);
  try {
    file.append(pieces);
  } finally {
    file.close();
  }
}
