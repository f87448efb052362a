/** Launchers pass on one Ctrl-C more than once. */
const ECHO_MILLISECONDS = 1000;

/** The first signal asks for a checkpoint. A later one ends the process as usual. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  const signals = ["SIGINT", "SIGTERM"] as const;
  const onSignal = (): void => {
    stop.abort();
    setTimeout(() => signals.forEach((signal) => process.off(signal, onSignal)), ECHO_MILLISECONDS).unref();
  };
  for (const signal of signals) process.on(signal, onSignal);
  return stop.signal;
}
