// The one way in for files that people save or type.
import { constants, isUtf8 } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { InputError, messageOf, type Place } from "./errors.js";

/** Old DOS editors end a file with Ctrl-Z. */
const END_OF_FILE_MARK = 0x1a;

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would exceed the limit on its size",
  EEXIST: "it is a file, not a folder",
};

export function describeFileProblem(error: unknown): string {
  return FILE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** `namedAt` is where the user asked for the file. */
export function readBytes(file: string, namedAt?: Place): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${describeFileProblem(error)}`, namedAt);
  }
}

/** Its first bytes, up to so many. */
export function readHead(file: string, length: number, namedAt?: Place): Buffer {
  let descriptor: number | undefined;
  try {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync((descriptor = openSync(file, "r")), bytes));
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${describeFileProblem(error)}`, namedAt);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const LEGACY_ENCODING = "windows-1252";

export function encodingOf(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  if (mark === "fffe" || (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0)) return "utf-16le";
  if (mark === "feff" || (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : LEGACY_ENCODING;
}

/** UTF-8, UTF-16 or Windows' western code page, with any line ends, as text whose lines end in \n. */
export function decodeText(bytes: Buffer, file: string): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) throw new InputError("a text file may hold 512 MB at most", { file });
  const encoding = encodingOf(bytes);
  const body = bytes.subarray(0, bytes.at(-1) === END_OF_FILE_MARK && !encoding.startsWith("utf-16") ? -1 : undefined);
  // The tables of the other encodings are slow to load.
  const text =
    encoding === "utf-8"
      ? new TextDecoder().decode(body)
      : (createRequire(import.meta.url)("iconv-lite") as typeof import("iconv-lite")).decode(body, encoding);
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
}

export function readText(file: string, namedAt?: Place): string {
  return decodeText(readBytes(file, namedAt), file);
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

/** A finite decimal number, also in Fortran's 1.0D3 form or with a typeset minus; otherwise NaN. */
export function parseNumber(text: string): number {
  const plain = text.startsWith("\u2212") ? `-${text.slice(1)}` : text;
  if (!DECIMAL.test(plain)) return NaN;
  const value = Number(plain) || Number(plain.replace(/d/i, "e"));
  return Number.isFinite(value) ? value : NaN;
}

/** The user's text, cut short and made printable, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
