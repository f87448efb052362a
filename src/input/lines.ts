import { InputError } from "./errors.js";
import { parseNumber, quote } from "./text.js";

const LARGEST_WHOLE = 2 ** 31 - 1;

/** Reads a file of numbers line by line, and says where it is when something is wrong. */
export class Lines {
  readonly file: string;
  /** Number of the line last read, from 1. */
  line: number = 0;
  readonly #text: string;
  readonly #comment: RegExp | undefined;
  #position: number = 0;

  /** `comment` marks further lines to pass over. */
  constructor(text: string, file: string, comment?: RegExp) {
    this.#comment = comment;
    this.#text = text;
    this.file = file;
  }

  /** Another reader at the same place, to look ahead with. */
  copy(): Lines {
    const other = new Lines(this.#text, this.file, this.#comment);
    [other.#position, other.line] = [this.#position, this.line];
    return other;
  }

  /** The next line as it stands, or undefined at the end. */
  raw(): string | undefined {
    if (this.#position >= this.#text.length) return undefined;
    const found = this.#text.indexOf("\n", this.#position);
    const end = found < 0 ? this.#text.length : found;
    const text = this.#text.slice(this.#position, end);
    this.#position = end + 1;
    this.line++;
    return text;
  }

  /** The words of the next line that holds more than a comment, or undefined at the end. */
  nextWords(): string[] | undefined {
    for (let text = this.raw(); text !== undefined; text = this.raw()) {
      if (this.#comment?.test(text)) continue;
      const words = text.match(/[!#].*|[^\s,!#=]+/g);
      if (words && /^[!#]/.test(words[words.length - 1])) words.pop();
      if (words?.length) return words;
    }
    return undefined;
  }

  /** The same, for a line that must be there. */
  words(what: string): string[] {
    return this.nextWords() ?? this.fail(`the file ends where ${what} should stand`);
  }

  number(word: string | undefined, what: string): number {
    if (word === undefined) this.fail(`${what} is missing from this line`);
    const value = parseNumber(word);
    return Number.isNaN(value) ? this.fail(`${what} should be a number, not ${quote(word)}`) : value;
  }

  whole(word: string | undefined, what: string): number {
    const value = this.number(word, what);
    return Number.isInteger(value) && value >= 0 && value <= LARGEST_WHOLE
      ? value
      : this.fail(`${what} should be a whole number from 0 to ${LARGEST_WHOLE}, not ${value}`);
  }

  fail(reason: string): never {
    throw new InputError(reason, { file: this.file, line: Math.max(1, this.line) });
  }
}
