/** Many short lists in one array: list r is items[first[r]] up to, but without, items[first[r + 1]]. */
export interface Lists {
  first: Int32Array;
  items: Int32Array;
}

/** For each key below `keyCount`, the positions that hold it, in rising order. */
export function positionsByKey(keys: ArrayLike<number>, keyCount: number): Lists {
  const first = new Int32Array(keyCount + 1);
  for (let position = 0; position < keys.length; position++) first[keys[position] + 1]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const next = first.slice(0, keyCount);
  const items = new Int32Array(keys.length);
  for (let position = 0; position < keys.length; position++) items[next[keys[position]]++] = position;
  return { first, items };
}

export function listAt({ first, items }: Lists, index: number): Int32Array {
  return items.subarray(first[index], first[index + 1]);
}

export function joinLists(lists: ArrayLike<number>[]): Lists {
  const first = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, index) => (first[index + 1] = first[index] + length));
  const items = new Int32Array(first[lists.length]);
  lists.forEach((list, index) => items.set(list, first[index]));
  return { first, items };
}

/** 0, 1, 2, ... */
export function counting(count: number): Int32Array {
  const result = new Int32Array(count);
  for (let index = 0; index < count; index++) result[index] = index;
  return result;
}

/** The `width` values of each of the items, in a new array. */
export function pick<Values extends Float64Array | Int32Array>(
  values: Values,
  items: ArrayLike<number>,
  width: number = 1,
): Values {
  const length = items.length * width;
  const result = values instanceof Float64Array ? new Float64Array(length) : new Int32Array(length);
  if (width === 1) for (let position = 0; position < length; position++) result[position] = values[items[position]];
  else
    for (let position = 0, index = 0; index < length; position++)
      for (let from = items[position] * width, end = index + width; index < end;) result[index++] = values[from++];
  return result as Values;
}

/** The reverse of `pick`: writes the values of the items to their places in `target`. */
export function place(values: Float64Array, items: Int32Array, target: Float64Array, width: number = 1): void {
  for (let position = 0; position < items.length; position++) {
    for (let part = 0; part < width; part++) target[items[position] * width + part] = values[position * width + part];
  }
}

/** Fills `target` with copies of a pattern. */
export function tile(pattern: ArrayLike<number>, target: Float64Array): Float64Array {
  target.set(pattern);
  for (let filled = pattern.length; filled < target.length; filled *= 2) target.copyWithin(filled, 0, filled);
  return target;
}

/** Some of the lists, and where each of their entries stood. */
export function pickLists(first: Int32Array, chosen: Int32Array): Lists {
  const newFirst = new Int32Array(chosen.length + 1);
  for (let index = 0; index < chosen.length; index++) {
    newFirst[index + 1] = newFirst[index] + first[chosen[index] + 1] - first[chosen[index]];
  }
  const items = new Int32Array(newFirst[chosen.length]);
  for (let index = 0; index < chosen.length; index++) {
    for (let entry = newFirst[index]; entry < newFirst[index + 1]; entry++)
      items[entry] = first[chosen[index]] + entry - newFirst[index];
  }
  return { first: newFirst, items };
}

/** The edges at each node, in rising order, with the node at their other end. */
export interface Links {
  firstLink: Int32Array;
  linkNode: Int32Array;
  linkEdge: Int32Array;
}

export function linkEdges(edgeStart: Int32Array, edgeEnd: Int32Array, nodeCount: number): Links {
  const ends = new Int32Array(2 * edgeStart.length);
  for (let edge = 0; edge < edgeStart.length; edge++) {
    ends[2 * edge] = edgeStart[edge];
    ends[2 * edge + 1] = edgeEnd[edge];
  }
  const { first, items } = positionsByKey(ends, nodeCount);
  return { firstLink: first, linkNode: items.map((end) => ends[end ^ 1]), linkEdge: items.map((end) => end >> 1) };
}

/** Items that are reordered stay among so many of their neighbours, whose data shares a cache with theirs. */
const NEIGHBOURHOOD = 256;

/** Brings together items whose inner loops are equally long, so that the processor foresees where those end. */
export function inRunsOfEqual(items: Int32Array, lengthOf: (item: number) => number): Int32Array {
  const sorted = new Int32Array(items.length);
  for (let start = 0; start < items.length; start += NEIGHBOURHOOD) {
    const near = items.subarray(start, start + NEIGHBOURHOOD);
    const lengths = near.map(lengthOf);
    sorted.set(pick(near, positionsByKey(lengths, Math.max(...lengths) + 1).items), start);
  }
  return sorted;
}
