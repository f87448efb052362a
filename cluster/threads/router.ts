// Passes letters between the threads of a process, and to and from other processes. It has a thread of its own, so that
// neither computing nor writing holds it up.
import { once } from "node:events";
import type { RouterNews, RouterOrder, RouterTask } from "../routing.js";
import { wake, WORDS } from "./host-memory.js";
import { type Letter, movable } from "./thread-fabric.js";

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
  for (const { letters, files } of threads) for (const port of [letters, files]) port.close();
}
