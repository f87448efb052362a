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

  text(column: Name): string {
    if (this.#cells[column] === "") throw new InputError(`${column} is empty`, this.place);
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
function plainHeading(heading: string): string {
  return heading
    .replace(/^\s*#|[([].*$/g, "")
    .trim()
    .toLowerCase();
}

/** The rows under the first line that names all the columns, in any order and beside any others. */
export function parseTable<Name extends string>(text: string, file: string, columns: Columns<Name>): Row<Name>[] {
  const names = Object.keys(columns) as Name[];
  const positionsIn = (cells: string[]): number[] =>
    names.map((name) => cells.findIndex((cell) => [name, ...columns[name]].includes(plainHeading(cell))));
  const isHeader = (cells: string[]): boolean => !positionsIn(cells).includes(-1);
  const delimiter = DELIMITERS.find((candidate) => splitRows(text, candidate, MOST_TITLE_LINES).data.some(isHeader));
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
