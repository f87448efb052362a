// Halos and reductions between worker threads, through shared memory and Atomics.
import { availableParallelism } from "node:os";
import { type Combine, type Communicator, type HaloPlan, MOST_REDUCED_VALUES } from "../src/model/communicator.js";
import { type Channel, type SharedChannels, SLOTS } from "./shared-channels.js";

/**
 * Polls before sleeping. Waking costs tens of microseconds, but polling on a shared core keeps the peer from it.
 * So patience halves with each sleep, and returns when polling pays, which is tried afresh now and then.
 */
const POLLS = { most: 30_000, least: 20, sleepsBetweenTries: 64 };
/** Slots are handed back half at a time: each word that passes between cores costs as much as the halo itself. */
const BATCH = SLOTS / 2;
/** How long a sleeper may miss the stop flag. */
const NAP_MILLISECONDS = 50;

/** Thrown in a thread that was waiting when the run was abandoned. The cause lies elsewhere. */
class Abandoned extends Error {
  override readonly name: string = "Abandoned";
}

/** A channel as one of its ends sees it: indices into the word and double views, and the messages handled so far. */
interface Port {
  sent: number;
  taken: number;
  slots: number;
  capacity: number;
  count: number;
}

function portOf({ sent, taken, slots, capacity }: Channel): Port {
  return { sent: sent / 4, taken: taken / 4, slots: slots / 8, capacity, count: 0 };
}

export class ThreadCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  readonly #shared: SharedChannels;
  readonly #words: Int32Array;
  readonly #doubles: Float64Array;
  readonly #mostPolls: number;
  #polls: number;
  #sleeps: number = 0;
  readonly #outgoing: Port[] = [];
  readonly #incoming: Port[] = [];
  /** Every rank's two reduction slots. */
  readonly #offers: Float64Array[][];
  #reductionCount: number = 0;

  constructor(shared: SharedChannels, rank: number) {
    this.rank = rank;
    this.size = shared.size;
    this.#shared = shared;
    this.#words = new Int32Array(shared.buffer);
    this.#doubles = new Float64Array(shared.buffer);
    this.#polls = this.#mostPolls = shared.size <= availableParallelism() ? POLLS.most : POLLS.least;
    for (const channel of shared.channels) {
      if (channel.from === rank) this.#outgoing[channel.to] = portOf(channel);
      if (channel.to === rank) this.#incoming[channel.from] = portOf(channel);
    }
    this.#offers = shared.offers.map((slots) =>
      [0, 1].map(
        (turn) => new Float64Array(shared.buffer, slots + turn * 8 * MOST_REDUCED_VALUES, MOST_REDUCED_VALUES),
      ),
    );
  }

  exchange({ sends, receives }: HaloPlan, values: Float64Array, width: number): void {
    const doubles = this.#doubles;
    for (const { peer, items } of sends) {
      const port = this.#outgoing[peer];
      if (items.length * width > port.capacity)
        throw new RangeError(`a halo of width ${width} does not fit its channel`);
      if (port.count % BATCH === 0) this.#await(port.taken, port.count - BATCH);
      let slot = port.slots + (port.count & (SLOTS - 1)) * port.capacity;
      for (let position = 0; position < items.length; position++) {
        for (let index = items[position] * width, end = index + width; index < end; index++)
          doubles[slot++] = values[index];
      }
      this.#announce(port.sent, (port.count = (port.count + 1) | 0));
    }
    for (const { peer, start, count } of receives) {
      const port = this.#incoming[peer];
      this.#await(port.sent, port.count + 1);
      let slot = port.slots + (port.count & (SLOTS - 1)) * port.capacity;
      for (let index = start * width, end = (start + count) * width; index < end; index++)
        values[index] = doubles[slot++];
      port.count = (port.count + 1) | 0;
      if (port.count % BATCH === 0) this.#announce(port.taken, port.count);
    }
  }

  /** Two slots are enough: nobody starts a third reduction before everybody has left the first. */
  reduce(values: Float64Array, combine: Combine): void {
    if (this.size === 1) return;
    const arrivals = this.#shared.arrivals / 4;
    const count = (this.#reductionCount = (this.#reductionCount + 1) | 0);
    const everybody = Math.imul(count, this.size);
    this.#offers[this.rank][count & 1].set(values);
    if (((Atomics.add(this.#words, arrivals, 1) + 1) | 0) === everybody) this.#wake(arrivals);
    else this.#await(arrivals, everybody);
    for (let peer = 0; peer < this.size; peer++) if (peer !== this.rank) combine(values, this.#offers[peer][count & 1]);
  }

  #announce(counter: number, count: number): void {
    Atomics.store(this.#words, counter, count);
    this.#wake(counter);
  }

  /** The word behind a counter counts those who sleep on it, which spares the others a system call. */
  #wake(counter: number): void {
    if (Atomics.load(this.#words, counter + 1) > 0) Atomics.notify(this.#words, counter);
  }

  /** Counters wrap round, so they are compared by their difference. */
  #await(counter: number, count: number): void {
    const words = this.#words;
    const polls = this.#sleeps % POLLS.sleepsBetweenTries === 0 ? this.#mostPolls : this.#polls;
    for (let poll = 0; poll < polls; poll++) {
      if (((Atomics.load(words, counter) - count) | 0) < 0) continue;
      if (poll > POLLS.least) this.#polls = this.#mostPolls;
      return;
    }
    this.#sleeps++;
    this.#polls = Math.max(POLLS.least, this.#polls >> 1);
    for (let seen = Atomics.load(words, counter); ((seen - count) | 0) < 0; seen = Atomics.load(words, counter)) {
      if (Atomics.load(words, this.#shared.stop / 4)) throw new Abandoned("the run was stopped");
      Atomics.add(words, counter + 1, 1);
      Atomics.wait(words, counter, seen, NAP_MILLISECONDS);
      Atomics.sub(words, counter + 1, 1);
    }
  }
}
