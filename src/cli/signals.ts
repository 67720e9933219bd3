/** npm passes on a Ctrl-C that the terminal has sent here too, so one keystroke can arrive twice. */
const SAME_SIGNAL_MS = 500;

/** Calls `stop` on the first SIGTERM or SIGINT. A later one ends the process at once. Returns the way to stop listening. */
export function onStopSignal(stop: () => void): () => void {
  let firstAt: number | undefined;
  const listener = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > SAME_SIGNAL_MS) process.exit(1);
    stop();
  };
  process.on('SIGTERM', listener).on('SIGINT', listener);
  return () => void process.off('SIGTERM', listener).off('SIGINT', listener);
}
