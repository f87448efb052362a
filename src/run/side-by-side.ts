/** Keeps so many tasks under way. After a failure no more are started, and it rejects once the others have ended. */
export async function sideBySide<Item, Result>(
  items: Item[],
  count: number,
  task: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const [queue, results] = [[...items.keys()], [] as Result[]];
  const work = async (): Promise<void> => {
    try {
      for (let index = queue.shift(); index !== undefined; index = queue.shift())
        results[index] = await task(items[index]);
    } finally {
      queue.length = 0;
    }
  };
  for (const ending of await Promise.allSettled(Array.from({ length: count }, work)))
    if (ending.status === "rejected") throw ending.reason;
  return results;
}
