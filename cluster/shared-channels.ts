// The layout of the memory through which worker threads talk.
import { type HaloPlan, MOST_REDUCED_VALUES } from "../src/model/communicator.js";

/** Counters stand on cache lines of their own, so that waiting on one does not slow the writer of another. */
const LINE_BYTES = 64;

/** Slots of a channel, used in turn. A power of two. */
export const SLOTS = 8;

/** A one-way mailbox. All offsets are in bytes. */
export interface Channel {
  from: number;
  to: number;
  /** Counts of messages written and read. */
  sent: number;
  taken: number;
  slots: number;
  /** Numbers in one slot. */
  capacity: number;
}

export interface SharedChannels {
  buffer: SharedArrayBuffer;
  size: number;
  /** Set once the run is abandoned. */
  stop: number;
  /** Counts every rank's arrival at every reduction. */
  arrivals: number;
  /** Each rank's two slots of values to reduce. */
  offers: number[];
  channels: Channel[];
}

/** One halo plan of a rank, with the most numbers for each item that will travel by it. */
export interface Traffic {
  plan: HaloPlan;
  width: number;
}

export function createChannels(trafficByRank: Traffic[][]): SharedChannels {
  let bytes = 0;
  const reserve = (count: number): number => {
    const start = bytes;
    bytes += Math.ceil(count / LINE_BYTES) * LINE_BYTES;
    return start;
  };
  const stop = reserve(4);
  const arrivals = reserve(8);
  const offers = trafficByRank.map(() => reserve(2 * 8 * MOST_REDUCED_VALUES));
  const channels = trafficByRank.flatMap((traffic, from) => {
    const capacities = new Map<number, number>();
    for (const { plan, width } of traffic) {
      for (const { peer, items } of plan.sends)
        capacities.set(peer, Math.max(capacities.get(peer) ?? 0, items.length * width));
    }
    return [...capacities].map(([to, capacity]) => ({
      from,
      to,
      sent: reserve(8),
      taken: reserve(8),
      slots: reserve(SLOTS * 8 * capacity),
      capacity,
    }));
  });
  return { buffer: new SharedArrayBuffer(bytes), size: trafficByRank.length, stop, arrivals, offers, channels };
}

/** Makes every thread that waits for another give up. */
export function stopChannels({ buffer, stop }: SharedChannels): void {
  Atomics.store(new Int32Array(buffer), stop / 4, 1);
}
