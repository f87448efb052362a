// A run's folder, as the ranks write and read it.
import { closeSync, constants, openSync, write } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve, sep } from "node:path";
import { describeFileProblem } from "../src/input/text.js";

/** Paths are relative to the folder. */
export interface Files {
  /** A durable write is on the disk when it ends. */
  write(path: string, bytes: Uint8Array, isDurable: boolean): Promise<void>;
  read(path: string): Promise<Uint8Array>;
}

/** The writing is done by the system's threads, and starts at once: it needs no turn of the event loop. */
export function filesIn(folder: string): Files {
  const inside = (path: string): string => {
    const file = resolve(folder, path);
    if (!file.startsWith(resolve(folder) + sep)) throw new Error(`${path} lies outside the run's folder`);
    return file;
  };
  return {
    read: (path) => readFile(inside(path)),
    async write(path, bytes, isDurable): Promise<void> {
      const file = inside(path);
      const { O_WRONLY, O_CREAT, O_TRUNC, O_DSYNC = 0 } = constants;
      let descriptor: number | undefined;
      try {
        const opened = (descriptor = openSync(file, O_WRONLY | O_CREAT | O_TRUNC | (isDurable ? O_DSYNC : 0)));
        for (let done = 0; done < bytes.length;) {
          done += await new Promise<number>((succeed, fail) =>
            write(opened, bytes, done, Math.min(bytes.length - done, 1 << 30), done, (error, count) =>
              error ? fail(error) : succeed(count),
            ),
          );
        }
      } catch (cause) {
        throw new Error(`cannot write ${file}: ${describeFileProblem(cause)}`, { cause });
      } finally {
        if (descriptor !== undefined) closeSync(descriptor);
      }
    },
  };
}
