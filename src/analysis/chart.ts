import type { TopLevelSpec } from "vega-lite";

/** As SVG. The libraries take half a second to load, so they wait until they are needed. */
export async function renderChart(chart: TopLevelSpec): Promise<string> {
  const [{ parse, View }, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  return new View(parse(compile(chart).spec), { renderer: "none" }).toSVG();
}
