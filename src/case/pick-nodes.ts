// Cuts plain data about the whole mesh down to one subdomain.
import { counting, pick } from "../mesh/lists.js";

/**
 * Every Float64Array holds a value for each node. Inside an object that lists its own `nodes`, it holds one for each
 * of those. Everything else is the same on every subdomain.
 */
export function pickNodes<Data>(data: Data, nodes: Int32Array): Data {
  const localNode = new Int32Array(nodes.reduce((most, node) => Math.max(most, node), 0) + 1).fill(-1);
  nodes.forEach((node, position) => (localNode[node] = position));
  const cut = (part: unknown, items: Int32Array): unknown => {
    if (part instanceof Float64Array) return pick(part, items);
    if (Array.isArray(part)) return part.map((item) => cut(item, items));
    if (typeof part !== "object" || part === null) return part;
    const cutAll = (kept: Int32Array): object =>
      Object.fromEntries(
        Object.entries(part).map(([key, value]) => [key, value instanceof Int32Array ? value : cut(value, kept)]),
      );
    if (!("nodes" in part && part.nodes instanceof Int32Array)) return cutAll(items);
    const listed = part.nodes;
    const kept = counting(listed.length).filter((position) => localNode[listed[position]] >= 0);
    return { ...cutAll(kept), nodes: kept.map((position) => localNode[listed[position]]) };
  };
  return cut(data, nodes) as Data;
}
