// Tables, as spreadsheets and agencies save them.
import Papa from "papaparse";
import { looksLikeDate } from "./dates.js";
import { InputError, type Place } from "./errors.js";
import { parseNumber, quote } from "./text.js";

/** Two spaces stand for a tab or any wider gap, and one for any gap. */
const DELIMITERS = [";", "\t", ",", "|", "  ", " "];
/** Titles and notes may stand above the header, on at most this many lines. */
const MOST_TITLE_LINES = 200;
const HEAD_LENGTH = 1 << 16;
const MISSING = /^(|-+|\u2014|\?|nan|n\/?a|#n\/a|null|none|missing|mm|\*+)$/i;
/** Numbers that stand for a missing one. */
const MISSING_NUMBERS = new Set([-999, -999.9, -999.99, -999.999, -9999, -9999.9, -99_999, 99_999, -32_767, -32_768]);

const [X_HEADINGS, Y_HEADINGS] = [
  ["x", "lon", "longitude", "easting"],
  ["y", "lat", "latitude", "northing"],
];

/** For each column, the other headings that it may have. The earlier ones are preferred. */
export type Columns<Name extends string> = Record<Name, string[]>;

export interface Table {
  /** Empty where it has no header. */
  headings: string[];
  rows: { cells: string[]; place: Place }[];
  hasDecimalComma: boolean;
}

export function isMissingNumber(value: number): boolean {
  return MISSING_NUMBERS.has(value) || !(Math.abs(value) < 1e30);
}

export class Row<Name extends string> {
  readonly place: Place;
  readonly #cells: Record<Name, string>;
  readonly #hasDecimalComma: boolean;

  constructor(cells: Record<Name, string>, place: Place, hasDecimalComma: boolean) {
    this.#cells = cells;
    this.place = place;
    this.#hasDecimalComma = hasDecimalComma;
  }

  /** Whether it is empty, or marked as missing. */
  isEmpty(column: Name): boolean {
    const value = this.#parse(column);
    return MISSING.test(this.#cells[column]) || (!Number.isNaN(value) && isMissingNumber(value));
  }

  text(column: Name): string {
    if (this.#cells[column] === "") throw new InputError(`${column} is empty`, this.place);
    return this.#cells[column];
  }

  number(column: Name): number {
    const text = this.text(column);
    const value = this.#parse(column);
    if (Number.isNaN(value)) throw new InputError(`${column} should be a plain number, not ${quote(text)}`, this.place);
    return value;
  }

  #parse(column: Name): number {
    return parseNumber(this.#hasDecimalComma ? this.#cells[column].replace(",", ".") : this.#cells[column]);
  }
}

function splitRows(text: string, delimiter: string, preview: number = 0): Papa.ParseResult<string[]> {
  const closeGaps = (line: string): string =>
    // A date keeps its time of day.
    delimiter === " "
      ? line
          .trim()
          .replace(/([/.-]\d\d+) (?=\d\d?:\d\d)/, "$1T")
          .replace(/\s+/g, " ")
      : line.trim().replace(/\s+/g, (gap) => (gap === " " ? gap : "  "));
  return Papa.parse<string[]>(delimiter.startsWith(" ") ? text.split("\n").map(closeGaps).join("\n") : text, {
    delimiter,
    newline: "\n",
    preview,
  });
}

function tidy(cells: string[]): string[] {
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

/** Without case, a comment mark or a unit in brackets. */
export function plainHeading(heading: string): string {
  return heading
    .replace(/^\s*[#%]|[([].*$/g, "")
    .trim()
    .toLowerCase();
}

/** The position of the first of these headings that the table has, or -1. */
export function findColumn(headings: string[], names: string[]): number {
  const plain = headings.map(plainHeading);
  const exact = headings.map((heading) => heading.toLowerCase());
  return names.flatMap((name) => [exact.indexOf(name), plain.indexOf(name)]).find((position) => position >= 0) ?? -1;
}

function isData(cells: string[]): boolean {
  const isValue = (cell: string): boolean => !Number.isNaN(parseNumber(cell.replace(",", "."))) || looksLikeDate(cell);
  return isValue(cells[0]) && cells.slice(1).some(isValue);
}

/** The delimiter under which the first row is followed by one that fits it. */
function findStart(
  text: string,
  isFirst: (cells: string[]) => boolean,
): { delimiter: string; index: number } | undefined {
  const starts = DELIMITERS.flatMap((delimiter) => {
    const rows = splitRows(text.slice(0, HEAD_LENGTH), delimiter, MOST_TITLE_LINES).data.map(tidy);
    const index = rows.findIndex((cells) => cells.length > 1 && isFirst(cells));
    const width =
      (rows
        .slice(index + 1)
        .find((cells) => cells.some(Boolean) && !cells[0].startsWith("#"))
        ?.findLastIndex(Boolean) ?? 1) + 1;
    return index < 0 ? [] : { delimiter, index, fits: width > 1 && width <= rows[index].length };
  });
  return starts.find(({ fits }) => fits) ?? starts.at(0);
}

/** The rows under the first line that `isHeader` accepts; or without it, from the first line of numbers on. */
export function findTable(text: string, file: string, isHeader?: (cells: string[]) => boolean): Table | undefined {
  const start = findStart(text, isHeader ?? isData);
  if (!start) return undefined;
  const { data, errors } = splitRows(text, start.delimiter);
  const first = tidy(data[start.index]);
  const broken = new Set(errors.map(({ row }) => row));
  const rows: Table["rows"] = [];
  let line = 1;
  data.forEach((raw, index) => {
    const place = { file, line };
    line += raw.join("").split("\n").length;
    if (broken.has(index)) throw new InputError("a quotation mark is not closed", place);
    const cells = tidy(raw);
    const isComment = /^[#%]/.test(cells[0]) && (!isHeader || cells.length < first.length || start.delimiter === " ");
    if (index < start.index || isComment || cells.every((cell) => cell === "") || isHeader?.(cells)) return;
    if (cells.slice(first.length).some((cell) => cell !== "")) {
      throw new InputError(
        `this row has ${cells.length} values but the ${isHeader ? "header" : "first"} has ${first.length}. Quote text that holds the separator, and write decimals with a point`,
        place,
      );
    }
    rows.push({ cells, place });
  });
  if (rows.length === 0) throw new InputError("the table has no rows", { file, line: start.index + 1 });
  const headings = isHeader ? first.slice(Number(start.delimiter.startsWith(" ") && /^[#%]$/.test(first[0]))) : [];
  return { headings, rows, hasDecimalComma: start.delimiter !== "," };
}

/** The rows' cells at these positions, by name. */
export function rowsOf<Name extends string>(
  { rows, hasDecimalComma }: Table,
  positions: Record<Name, number>,
): Row<Name>[] {
  const columns = Object.entries<number>(positions);
  return rows.map(
    ({ cells, place }) =>
      new Row(
        Object.fromEntries(columns.map(([name, position]) => [name, cells[position] ?? ""])) as Record<Name, string>,
        place,
        hasDecimalComma,
      ),
  );
}

function positionsOf<Name extends string>(columns: Columns<Name>, cells: string[]): Record<Name, number> {
  return Object.fromEntries(
    Object.entries<string[]>(columns).map(([name, others]) => [name, findColumn(cells, [name, ...others])]),
  ) as Record<Name, number>;
}

function namesAll(columns: Columns<string>): (cells: string[]) => boolean {
  return (cells) => !Object.values(positionsOf(columns, cells)).includes(-1);
}

export function hasHeader(text: string, isHeader: (cells: string[]) => boolean): boolean {
  return findStart(text, isHeader) !== undefined;
}

/** Whether some line near the top names all the columns. */
export function hasColumns(text: string, columns: Columns<string>): boolean {
  return hasHeader(text, namesAll(columns));
}

/** The rows under the first line that names all the columns, in any order and beside any others. */
export function parseTable<Name extends string>(text: string, file: string, columns: Columns<Name>): Row<Name>[] {
  const table = findTable(text, file, namesAll(columns));
  if (!table)
    throw new InputError(`no header line names the columns ${Object.keys(columns).join(", ")}`, { file, line: 1 });
  return rowsOf(table, positionsOf(columns, table.headings));
}

export function namesPositions(cells: string[]): boolean {
  return findColumn(cells, X_HEADINGS) >= 0 && findColumn(cells, Y_HEADINGS) >= 0;
}

/** A table with its columns of x and y: by their headings, or else the first two. */
export function findPositions(text: string, file: string): (Table & Record<"x" | "y", number>) | undefined {
  const named = findTable(text, file, namesPositions);
  if (named) return { ...named, x: findColumn(named.headings, X_HEADINGS), y: findColumn(named.headings, Y_HEADINGS) };
  const plain = findTable(text, file);
  return plain && { ...plain, x: 0, y: 1 };
}
