// The values of a Gmsh file, one after the other, whether it is text or binary.
import { InputError } from "../../input/errors.js";
import { Lines } from "../../input/lines.js";

export interface GmshStream {
  readonly isBinary: boolean;
  /** Where the stream stands; a binary file has no lines. */
  readonly line: number | undefined;
  /** The next line of text that is not blank, or undefined at the end. */
  textLine(): string | undefined;
  integer(what: string): number;
  /** A count or tag, which binary files of version 4 store in 8 bytes. */
  size(what: string): number;
  real(what: string): number;
  fail(reason: string): never;
}

export class TextStream implements GmshStream {
  readonly isBinary: boolean = false;
  readonly #lines: Lines;
  /** What is left of the present line, last word first. */
  #words: string[] = [];

  constructor(text: string, file: string) {
    this.#lines = new Lines(text, file);
  }

  get line(): number {
    return Math.max(1, this.#lines.line);
  }

  textLine(): string | undefined {
    if (this.#words.length > 0) return this.#words.splice(0).reverse().join(" ");
    let text = this.#lines.raw()?.trim();
    while (text === "") text = this.#lines.raw()?.trim();
    return text;
  }

  integer(what: string): number {
    const value = this.real(what);
    return Number.isInteger(value) ? value : this.fail(`${what} should be a whole number, not ${value}`);
  }

  size(what: string): number {
    return this.#lines.whole(this.#word(what), what);
  }

  real(what: string): number {
    return this.#lines.number(this.#word(what), what);
  }

  fail(reason: string): never {
    return this.#lines.fail(reason);
  }

  #word(what: string): string | undefined {
    if (this.#words.length === 0) this.#words = this.#lines.words(what).reverse();
    return this.#words.pop();
  }
}

export class BinaryStream implements GmshStream {
  readonly isBinary: boolean = true;
  readonly line: undefined;
  readonly #bytes: Buffer;
  readonly #view: DataView;
  readonly #file: string;
  #position: number = 0;
  #isLittleEndian: boolean = true;
  #sizeBytes: number = 4;

  constructor(bytes: Buffer, file: string) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#file = file;
  }

  /** The header ends with the number 1, written in the file's byte order. */
  readByteOrder(sizeBytes: number): void {
    this.#isLittleEndian = this.integer("the byte order mark") === 1;
    this.#sizeBytes = sizeBytes;
  }

  textLine(): string | undefined {
    while (this.#position < this.#bytes.length) {
      const found = this.#bytes.indexOf("\n", this.#position);
      const end = found < 0 ? this.#bytes.length : found;
      const text = this.#bytes.toString("utf8", this.#position, end).trim();
      this.#position = end + 1;
      if (text !== "") return text;
    }
    return undefined;
  }

  integer(what: string): number {
    return this.#view.getInt32(this.#take(4, what), this.#isLittleEndian);
  }

  size(what: string): number {
    const value =
      this.#sizeBytes === 8
        ? Number(this.#view.getBigUint64(this.#take(8, what), this.#isLittleEndian))
        : this.integer(what);
    return value >= 0 && value < 2 ** 31 ? value : this.fail(`${what} is out of range: ${value}`);
  }

  real(what: string): number {
    const value = this.#view.getFloat64(this.#take(8, what), this.#isLittleEndian);
    return Number.isFinite(value) ? value : this.fail(`${what} is not a finite number`);
  }

  fail(reason: string): never {
    throw new InputError(`${reason} (at byte ${this.#position})`, { file: this.#file });
  }

  #take(count: number, what: string): number {
    if (this.#position + count > this.#bytes.length) this.fail(`the file ends where ${what} should stand`);
    return (this.#position += count) - count;
  }
}
