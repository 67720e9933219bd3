/** npm passes on a Ctrl-C that the terminal has sent here too, so one keystroke can arrive twice. */
const SAME_SIGNAL_MS = 500;

/** Resolves on the first SIGTERM or SIGINT. A later one ends the process at once. */
export function signalled(): Promise<void> {
  let firstAt: number | undefined;
  return new Promise((resolve) => {
    const onSignal = (): void => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > SAME_SIGNAL_MS) process.exit(1);
      resolve();
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  });
}
