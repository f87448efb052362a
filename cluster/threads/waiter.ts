import { availableParallelism } from "node:os";
import { WORDS } from "./host-memory.js";

/**
 * Polls before sleeping. Waking costs tens of microseconds, but polling on a shared core keeps the peer from it.
 * So patience halves with each sleep, and returns when polling pays, which is tried afresh now and then.
 */
const POLLS = { most: 30_000, least: 20, sleepsBetweenTries: 64 };
/** How long a sleeper may miss that the run is abandoned. */
const NAP_MILLISECONDS = 50;

/** Thrown in a thread that was waiting when the run was abandoned. The cause lies elsewhere. */
class Abandoned extends Error {
  override readonly name: string = "Abandoned";
}

/** Waits for counters in shared memory. */
export class Waiter {
  readonly #host: Int32Array;
  readonly #mostPolls: number;
  #polls: number;
  #sleeps: number = 0;

  /** `threads` is how many compete for this machine's cores. */
  constructor(host: Int32Array, threads: number) {
    this.#host = host;
    this.#polls = this.#mostPolls = threads <= availableParallelism() ? POLLS.most : POLLS.least;
  }

  /** Returns the seconds that it took. Counters wrap round, so they are compared by their difference. */
  until(words: Int32Array, counter: number, count: number): number {
    if (((Atomics.load(words, counter) - count) | 0) >= 0) return 0;
    const began = performance.now();
    if (!this.#poll(words, counter, count)) this.#sleep(words, counter, count);
    return (performance.now() - began) / 1000;
  }

  #poll(words: Int32Array, counter: number, count: number): boolean {
    const polls = this.#sleeps % POLLS.sleepsBetweenTries === 0 ? this.#mostPolls : this.#polls;
    for (let poll = 0; poll < polls; poll++) {
      if (((Atomics.load(words, counter) - count) | 0) < 0) continue;
      if (poll > POLLS.least) this.#polls = this.#mostPolls;
      return true;
    }
    return false;
  }

  #sleep(words: Int32Array, counter: number, count: number): void {
    this.#sleeps++;
    this.#polls = Math.max(POLLS.least, this.#polls >> 1);
    for (let seen = Atomics.load(words, counter); ((seen - count) | 0) < 0; seen = Atomics.load(words, counter)) {
      if (Atomics.load(this.#host, WORDS.abandoned)) throw new Abandoned("the run was abandoned");
      Atomics.add(words, counter + 1, 1);
      Atomics.wait(words, counter, seen, NAP_MILLISECONDS);
      Atomics.sub(words, counter + 1, 1);
    }
  }
}
