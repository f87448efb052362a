import { closeSync, fsyncSync, ftruncateSync, openSync, renameSync, rmSync, writeFileSync, writeSync } from "node:fs";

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
