// Tables with named columns, as spreadsheets save them.
import Papa from "papaparse";
import { InputError, type Place } from "./errors.js";
import { parseNumber, quote } from "./text.js";

const DELIMITERS = [",", ";", "\t", "|", " "];
/** Titles and notes may stand above the header, on at most this many lines. */
const MOST_TITLE_LINES = 50;

/** For each column, the other headings that it may have. */
export type Columns<Name extends string> = Record<Name, string[]>;

export class Row<Name extends string> {
  readonly place: Place;
  readonly #cells: Record<Name, string>;
  readonly #hasDecimalComma: boolean;

  constructor(cells: Record<Name, string>, place: Place, hasDecimalComma: boolean) {
    this.#cells = cells;
    this.place = place;
    this.#hasDecimalComma = hasDecimalComma;
  }

  isEmpty(column: Name): boolean {
    return this.#cells[column] === "";
  }

  text(column: Name): string {
    if (this.isEmpty(column)) throw new InputError(`${column} is empty`, this.place);
    return this.#cells[column];
  }

  number(column: Name): number {
    const text = this.text(column);
    const value = parseNumber(this.#hasDecimalComma ? text.replace(",", ".") : text);
    if (Number.isNaN(value)) throw new InputError(`${column} should be a plain number, not ${quote(text)}`, this.place);
    return value;
  }
}

function splitRows(text: string, delimiter: string, preview: number = 0): Papa.ParseResult<string[]> {
  const separated = delimiter === " " ? text.replace(/^ +| +$/gm, "").replace(/ +/g, " ") : text;
  return Papa.parse<string[]>(separated, { delimiter, newline: "\n", preview });
}

/** Without case, a comment mark or a unit in brackets. */
export function plainHeading(heading: string): string {
  return heading
    .replace(/^\s*#|[([].*$/g, "")
    .trim()
    .toLowerCase();
}

function positionsOf(columns: Columns<string>, cells: string[]): number[] {
  return Object.entries(columns).map(([name, others]) =>
    cells.findIndex((cell) => [name, ...others].includes(plainHeading(cell))),
  );
}

function delimiterOf(text: string, columns: Columns<string>): string | undefined {
  return DELIMITERS.find((candidate) =>
    splitRows(text, candidate, MOST_TITLE_LINES).data.some((cells) => !positionsOf(columns, cells).includes(-1)),
  );
}

/** Whether some line near the top names all the columns. */
export function hasColumns(text: string, columns: Columns<string>): boolean {
  return delimiterOf(text.slice(0, 1 << 16), columns) !== undefined;
}

/** The rows under the first line that names all the columns, in any order and beside any others. */
export function parseTable<Name extends string>(text: string, file: string, columns: Columns<Name>): Row<Name>[] {
  const names = Object.keys(columns) as Name[];
  const positionsIn = (cells: string[]): number[] => positionsOf(columns, cells);
  const isHeader = (cells: string[]): boolean => !positionsIn(cells).includes(-1);
  const delimiter = delimiterOf(text, columns);
  if (delimiter === undefined)
    throw new InputError(`no header line names the columns ${names.join(", ")}`, { file, line: 1 });

  const { data, errors } = splitRows(text, delimiter);
  const headerIndex = data.findIndex(isHeader);
  const header = data[headerIndex];
  const positions = positionsIn(header);
  const rows: Row<Name>[] = [];
  let line = 1;
  data.forEach((raw, index) => {
    const place = { file, line };
    line += raw.join("").split("\n").length;
    if (errors.some(({ row }) => row === index)) throw new InputError("a quotation mark is not closed", place);
    const cells = raw.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
    const isComment = cells[0].startsWith("#") && cells.length < header.length;
    if (index <= headerIndex || isComment || cells.every((cell) => cell === "") || isHeader(cells)) return;
    if (cells.slice(header.length).some((cell) => cell !== "")) {
      throw new InputError(
        `this row has ${cells.length} values but the header has ${header.length}. Quote text that holds the separator, and write decimals with a point`,
        place,
      );
    }
    const named = Object.fromEntries(names.map((name, column) => [name, cells[positions[column]] ?? ""])) as Record<
      Name,
      string
    >;
    rows.push(new Row(named, place, delimiter !== ","));
  });
  if (rows.length === 0) throw new InputError("the table has no rows", { file, line: headerIndex + 1 });
  return rows;
}
