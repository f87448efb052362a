// What one core of this machine can do in WebAssembly with vectors of two doubles.
import binaryen from "assemblyscript/binaryen";

/** Far more than a core's share of any cache [bytes]. */
const ARRAY_BYTES = 1 << 27;
/** Independent products, and as many sums, to hide their latency. */
const CHAINS = [0, 1, 2, 3, 4, 5];
const REPEATS = 2e7;

export function assemble(text: string): WebAssembly.Module {
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.All);
  return new WebAssembly.Module(module.emitBinary());
}

const eachChain = (text: (chain: number) => string): string => CHAINS.map(text).join(" ");

const TESTS = `(module (memory ${(3 * ARRAY_BYTES) / 65536})
  (func (export "stream") (local $at i32)
    (loop $next
      (v128.store offset=${2 * ARRAY_BYTES} (local.get $at)
        (f64x2.add (v128.load (local.get $at)) (v128.load offset=${ARRAY_BYTES} (local.get $at))))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.const ${ARRAY_BYTES})))))
  (func (export "touch") (memory.fill (i32.const 0) (i32.const 63) (i32.const ${3 * ARRAY_BYTES})))
  (func (export "calculate") (param $left i32) (param $one f64) (local $both v128)
    ${eachChain((chain) => `(local $sum${chain} v128) (local $product${chain} v128)`)}
    (local.set $both (f64x2.splat (local.get $one)))
    ${eachChain((chain) => `(local.set $sum${chain} (local.tee $product${chain} (v128.load (i32.const ${16 * chain}))))`)}
    (loop $next
      ${eachChain((chain) => `(local.set $sum${chain} (f64x2.add (local.get $sum${chain}) (local.get $both)))`)}
      ${eachChain((chain) => `(local.set $product${chain} (f64x2.mul (local.get $product${chain}) (local.get $both)))`)}
      (br_if $next (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
    ${eachChain((chain) => `(v128.store (i32.const ${16 * chain}) (f64x2.add (local.get $sum${chain}) (local.get $product${chain})))`)}))`;

/** The first calls run unoptimised code, so the best of several counts. */
function leastSeconds(work: () => void): number {
  return Math.min(
    ...Array.from({ length: 8 }, () => {
      const began = performance.now();
      work();
      return (performance.now() - began) / 1000;
    }),
  );
}

/** Bytes read and written in a second, and operations on doubles. */
export function measureMachine(): { bandwidth: number; arithmetic: number } {
  const tests = new WebAssembly.Instance(assemble(TESTS), {}).exports as Record<string, (...numbers: number[]) => void>;
  tests.touch();
  return {
    bandwidth: (3 * ARRAY_BYTES) / leastSeconds(tests.stream),
    arithmetic: (4 * CHAINS.length * REPEATS) / leastSeconds(() => tests.calculate(REPEATS, 1)),
  };
}
