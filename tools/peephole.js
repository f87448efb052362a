// Rewrites the compiled kernels, as text, into forms for which V8 emits fewer instructions. No result changes.
import { asOffset, isMark } from "./resident-records.js";

/** The table of constants lies above the compiler's own, in the page that the host leaves to the kernels. */
const CONSTANTS_ADDRESS = 0x8000;

function parse(text) {
  const stack = [[]];
  for (const [token] of text.matchAll(/;;.*|"(?:[^"\\]|\\.)*"|[()]|[^\s()]+/g)) {
    if (token === "(") stack.push([]);
    else if (token === ")") stack.at(-2).push(stack.pop());
    else if (!token.startsWith(";;")) stack.at(-1).push(token);
  }
  return stack[0][0];
}

const print = (node) => (Array.isArray(node) ? `(${node.map(print).join(" ")})` : node);
const rewrite = (node, change) => (Array.isArray(node) ? change(node.map((part) => rewrite(part, change))) : node);
const markIn = (node) => (node[0] === "i32.const" && isMark(Number(node[1])) ? Number(node[1]) : undefined);

/** A variable that only ever holds one array's address is replaced by it. */
function spreadMarks(kernel) {
  const values = new Map();
  rewrite(kernel, (node) => {
    const [operation, name, value] = node;
    if (operation === "param") values.set(name, node);
    if (operation === "local.set" || operation === "local.tee") values.set(name, values.has(name) ? node : value);
    return node;
  });
  return rewrite(kernel, (node) => {
    const value = /^local\.[gt]e/.test(node[0]) && values.get(node[1]);
    return value && markIn(value) ? value : node;
  });
}

/** An array's address goes into the instruction that reads or writes it. */
function foldMark(node) {
  const [operation, ...parts] = node;
  if (!/^\w+\.(load|store)$/.test(operation)) return node;
  const offset = Number(/^offset=(\d+)$/.exec(parts[0])?.[1] ?? 0);
  const [address, ...value] = parts.filter(Array.isArray);
  const terms = address[0] === "i32.add" ? address.slice(1) : [];
  const mark = terms.find(markIn);
  return mark
    ? [operation, `offset=${asOffset(markIn(mark)) + offset}`, terms.find((term) => term !== mark), ...value]
    : node;
}

/** A number goes from memory straight into the lanes of a vector. */
function loadLanes(node) {
  const [operation, value] = node;
  return operation === "f64x2.splat" && value[0] === "f64.load" ? ["v128.load64_splat", ...value.slice(1)] : node;
}

/** V8 builds a constant with up to four instructions wherever it is used, but loads it with one. */
function loadConstant(node, table) {
  const [operation, ...parts] = node;
  let lanes;
  if (operation === "f64.const") lanes = new Float64Array(2).fill(Number(parts[0].replace("inf", "Infinity")));
  if (operation === "v128.const") lanes = Uint32Array.from(parts.slice(1), Number);
  if (!lanes || lanes.every((lane) => Object.is(lane, 0) || Number.isNaN(lane))) return node;
  const bytes = Buffer.from(lanes.buffer).toString("hex").replace(/../g, "\\$&");
  if (!table.includes(bytes)) table.push(bytes);
  return [operation.replace("const", "load"), ["i32.const", String(CONSTANTS_ADDRESS + 16 * table.indexOf(bytes))]];
}

/** V8 moves even what was written ahead of a loop into it, unless the loop's test comes last. */
function testLast(node) {
  const [operation, label, only, ...more] = node;
  if (operation !== "loop" || only[0] !== "if" || only.length !== 3 || more.length > 0) return node;
  const [, test, [, ...body]] = only;
  const [again, done] = [`${label}-again`, `${label}-done`];
  const loop = ["loop", again, ["block", label, ...body, ["br", done]], ["br_if", again, test]];
  return ["block", done, ["if", test, ["then", loop]]];
}

export function tighten(text) {
  const table = [];
  const tightenKernel = (kernel) =>
    rewrite(spreadMarks(kernel), (node) => testLast(loadLanes(foldMark(loadConstant(node, table)))));
  const parts = parse(text).map((part) => (part[0] === "func" ? tightenKernel(part) : part));
  return print([...parts, ["data", ["i32.const", String(CONSTANTS_ADDRESS)], `"${table.join("")}"`]]);
}
