import { type DestinationStream, type Logger, pino } from 'pino';

const FLUSH_MS = 20;

/** Only these fields: Redis errors also carry their command's arguments, which can be a password or a matrix. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, cause } = error;
  return { type: name, message, stack, cause: cause instanceof Error ? cause.message : undefined };
}

/** A write for every line would be a tenth of the cost of a small job. */
function batchedStdout(): DestinationStream {
  const stdout = pino.destination({ sync: true });
  let pending = '';
  const flush = (): void => {
    if (pending) stdout.write(pending);
    pending = '';
  };
  process.on('exit', flush);
  return {
    write(line) {
      if (!pending) setTimeout(flush, FLUSH_MS).unref();
      pending += line;
    },
  };
}

/** JSON lines, on stdout unless `destination` is given. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination ?? batchedStdout(),
  );
}
