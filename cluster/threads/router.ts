// Passes letters between the threads of a process, and to and from other processes. It has a thread of its own, so that
// neither computing nor writing holds it up.
import { once } from "node:events";
import type { MessagePort } from "node:worker_threads";
import type { NetworkOptions } from "../tcp/network.js";
import { wake, WORDS } from "./host-memory.js";
import { type Letter, type Membership, movable } from "./thread-fabric.js";

/** What a router tells its process. */
export type RouterNews =
  | { kind: "joined"; membership: Membership }
  | { kind: "notice"; text: string }
  /** Without a failure, the run has finished. */
  | { kind: "ended"; failure?: string; isBadInput?: boolean };

/** A process tells its router when the run is over, and why if it failed. */
export interface RouterOrder {
  failure?: string;
}

export interface RouterTask {
  memory: Int32Array;
  /** To the process's main thread. */
  main: MessagePort;
  /** To each worker thread: for its letters, and for its calls on the coordinator's files. */
  threads: { letters: MessagePort; files: MessagePort }[];
  /** To whichever end of the commands' channel this process has, if the other lies in another. */
  commands?: MessagePort;
  network?: NetworkOptions;
}

export default async function route(task: RouterTask): Promise<void> {
  const { memory, main, threads, network: options } = task;
  let [first, end] = [0, threads.length];
  const deliver = (letter: Letter): void => {
    for (let rank = letter.to; rank < (letter.isCircular ? end : letter.to + 1); rank++) {
      threads[rank - first].letters.postMessage(letter, letter.isCircular ? [] : movable(letter.body));
      Atomics.add(memory, WORDS.letters(rank - first), 1);
      wake(memory, WORDS.letters(rank - first));
    }
  };
  const tell = (news: RouterNews): void => {
    if (news.kind === "joined") [first, end] = news.membership.firstRanks.slice(news.membership.host);
    main.postMessage(news);
  };
  const network = options && new (await import("../tcp/network.js")).Network(task, options, deliver, tell);
  for (const { letters } of threads)
    letters.on("message", (letter: Letter) =>
      letter.to >= first && letter.to < end ? deliver(letter) : network?.forward(letter),
    );
  main.on("message", (order: RouterOrder) => network?.obey(order));
  await once(main, "close");
}
