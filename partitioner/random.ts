/** Gives a whole number from 0 up to, but without, `bound`. */
export type Random = (bound: number) => number;

/** Marsaglia's xorshift with a fixed seed, so that a graph always gets the same partition. */
export function seededRandom(): Random {
  let state = 0x2545f491;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % bound;
  };
}
