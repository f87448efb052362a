// Files that give values by the number of the node: tables, gr3, and ADCIRC's nodal attributes (fort.13).
import { InputError } from "../input/errors.js";
import { Lines } from "../input/lines.js";
import { hasColumns, parseTable, plainHeading } from "../input/table.js";
import { looksLikeGr3, readNodeTable } from "../mesh/formats/adcirc.js";

/** What a case key takes from a fort.13 unless it says. */
const ATTRIBUTES: Record<string, string> = {
  manning: "mannings_n_at_sea_floor",
  drag: "quadratic_friction_coefficient_at_sea_floor",
  chezy: "chezy_friction_coefficient_at_sea_floor",
  roughness: "bottom_roughness_length",
  viscosity: "average_horizontal_eddy_viscosity_in_sea_water_wrt_depth",
  level: "sea_surface_height_above_geoid",
};

export interface NodeValues {
  byNumber: Map<number, number>;
  /** For the nodes that are not listed, and how many nodes the file is for. */
  usual?: number;
  nodeCount?: number;
}

function readAttribute(text: string, file: string, wanted: string | undefined): NodeValues {
  const lines = new Lines(text, file);
  lines.raw();
  const [nodeCount, count] = ["nodes", "attributes"].map((what) =>
    lines.whole(lines.words(`the number of ${what}`)[0], `the number of ${what}`),
  );
  const usuals = new Map<string, number>();
  for (let left = count; left > 0; left--) {
    const [name] = lines.words("the name of an attribute");
    lines.raw();
    lines.words(`the number of values of ${name}`);
    usuals.set(name.toLowerCase(), lines.number(lines.words(`the default of ${name}`)[0], `the default of ${name}`));
  }
  if (wanted === undefined || !usuals.has(wanted))
    lines.fail(
      `${wanted ? `there is no attribute ${wanted}. ` : ""}Set \`column\` to one of ${[...usuals.keys()].join(", ")}`,
    );
  for (;;) {
    const [name] = lines.words(`the values of ${wanted}`);
    const byNumber = new Map<number, number>();
    for (let left = lines.whole(lines.words(`the count for ${name}`)[0], `the count for ${name}`); left > 0; left--) {
      const [node, value] = lines.words(`a value of ${name}`);
      byNumber.set(lines.whole(node, "the node's number"), lines.number(value, `the value of ${name}`));
    }
    if (name.toLowerCase() === wanted) return { byNumber, usual: usuals.get(wanted), nodeCount };
  }
}

/** Undefined for a file of another kind. `key` is the case's name for the values. */
export function readNodeValues(
  text: string,
  file: string,
  column: string | undefined,
  key: string,
): NodeValues | undefined {
  if (/^.*\n\s*\d+[ \t]*(!.*)?\n\s*\d+[ \t]*(!.*)?\n\s*[a-z]\w+_\w+/i.test(text.slice(0, 1024)))
    return readAttribute(text, file, column?.toLowerCase() ?? ATTRIBUTES[key]);
  const byNumber = new Map<number, number>();
  const add = (node: number, value: number, line: number | undefined): void => {
    if (byNumber.has(node)) throw new InputError(`node ${node} is given twice`, { file, line });
    byNumber.set(node, value);
  };
  const heading = plainHeading(column ?? "value");
  if (hasColumns(text, { node: [] })) {
    for (const row of parseTable(text, file, { node: [], [heading]: [] }))
      add(row.number("node"), row.number(heading), row.place.line);
  } else if (
    looksLikeGr3(text) &&
    /^.*\n\s*.*\n\s*\d+([ \t,]+\S+){3}/.test(text.slice(0, 4096)) &&
    !hasColumns(text, { time: ["date", "time_s", "t", "x", "z", "depth"] })
  ) {
    const lines = new Lines(text, file);
    readNodeTable(lines, (node, _x, _y, value) => add(node, value, lines.line));
  } else return undefined;
  return { byNumber };
}
