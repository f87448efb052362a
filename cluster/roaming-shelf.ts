// A shelf for particles, which any rank may hold. They are rows that start with their place.
import { counting } from "../src/mesh/lists.js";
import { bytesOf, doublesOf, type Fabric } from "./fabric.js";
import { blockCount, type Blocks, keeperOf, Share } from "./shelf.js";

export class RoamingShelf extends Share {
  readonly #fabric: Fabric;
  readonly #keepers: number[];

  constructor(fabric: Fabric, whole: Blocks) {
    super(fabric, whole);
    this.#fabric = fabric;
    this.#keepers = [
      ...new Set(counting(blockCount(whole)).map((block) => keeperOf(whole, block * whole.blockSize, fabric.size))),
    ];
  }

  /** Puts the rows of all ranks in order. None may be lost or doubled. */
  gather(rows: Float64Array, width: number): Float64Array {
    const { rank, size } = this.#fabric;
    const [first, end] = this.places;
    const shelved = new Float64Array((end - first) * width);
    const isThere = new Uint8Array(end - first);
    const forEachRow = (some: Float64Array, visit: (keeper: number, start: number) => void): void => {
      for (let start = 0; start < some.length; start += width) visit(keeperOf(this, some[start], size), start);
    };
    const lengths = new Int32Array(size);
    forEachRow(rows, (keeper) => (lengths[keeper] += width));
    const messages = new Map(
      this.#keepers.filter((keeper) => keeper !== rank).map((keeper) => [keeper, new Float64Array(lengths[keeper])]),
    );
    forEachRow(rows, (keeper, start) =>
      messages.get(keeper)?.set(rows.subarray(start, start + width), (lengths[keeper] -= width)),
    );
    const received = this.#fabric.trade(
      new Map(Array.from(messages, ([keeper, message]) => [keeper, bytesOf(message)])),
      end > first ? [...counting(size)].filter((peer) => peer !== rank) : [],
    );
    for (const some of [rows, ...received.map(doublesOf)])
      forEachRow(some, (keeper, start) => {
        if (keeper !== rank) return;
        isThere[some[start] - first]++;
        for (let column = 0; column < width; column++)
          shelved[(some[start] - first) * width + column] = some[start + column];
      });
    const stray = isThere.findIndex((count) => count !== 1);
    if (stray >= 0) throw new Error(`particle ${first + stray} is there ${isThere[stray]} times`);
    return shelved;
  }

  /** Shows every rank all the rows, one shelf at a time. */
  show(shelved: Float64Array, accept: (rows: Float64Array, isFirst: boolean) => void): void {
    const { rank, size } = this.#fabric;
    this.#keepers.forEach((keeper, index) => {
      if (keeper !== rank) return accept(doublesOf(this.#fabric.trade(new Map(), [keeper])[0]), index === 0);
      for (const peer of counting(size))
        if (peer !== rank) this.#fabric.trade(new Map([[peer, bytesOf(shelved.slice())]]), []);
      accept(shelved, index === 0);
    });
  }
}
