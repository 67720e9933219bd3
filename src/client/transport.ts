/** HTTP with retries. It needs only `fetch`, so it runs in a browser too. */

export interface ClientOptions {
  /** The server; http://127.0.0.1:8080 by default. */
  url?: string;
  apiKey?: string;
  /** How often a call is repeated after a lost connection or a 429, 502, 503 or 504; 7 by default. */
  retries?: number;
  /** Called before each wait for a retry. */
  onRetry?(error: Error, seconds: number): void;
}

/** The server refused a call (RFC 9457). For bad input, `errors` says where and why. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    message: string,
    readonly status: number,
    readonly errors: { pointer: string; message: string }[] = [],
    /** Seconds, if the server said how long to wait. */
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}

/** The server could not be reached, or the connection broke. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';
}

const PASSING_STATUSES = [429, 502, 503, 504];
const [FIRST_DELAY, LONGEST_DELAY] = [0.25, 30];

async function refusal(response: Response): Promise<ApiError> {
  const problem = (await response.json().catch(() => null)) as Partial<ApiError & { detail: string }> | null;
  const retryAfter = Number(response.headers.get('retry-after')) || undefined;
  const message = problem?.detail ?? `The server answered ${response.status} ${response.statusText}.`;
  return new ApiError(message, response.status, problem?.errors, retryAfter);
}

function pause(seconds: number, signal?: AbortSignal | null): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, 1000 * seconds);
    signal?.addEventListener('abort', finish);
  });
}

export type Call = Omit<RequestInit, 'headers'> & { headers?: Record<string, string> };

export class Transport {
  private readonly base: URL;

  constructor(private readonly options: ClientOptions) {
    this.base = new URL((options.url ?? 'http://127.0.0.1:8080').replace(/\/?$/, '/'));
  }

  /** One attempt. */
  async once<T>(path: string, call: Call, read: (response: Response) => Promise<T>): Promise<T> {
    const { apiKey } = this.options;
    const headers = new Headers({ ...call.headers, ...(apiKey && { authorization: `Bearer ${apiKey}` }) });
    try {
      const response = await fetch(new URL(path, this.base), { ...call, headers });
      if (!response.ok) throw await refusal(response);
      return await read(response);
    } catch (error) {
      call.signal?.throwIfAborted();
      // This is how fetch reports every failure of the network.
      if (!(error instanceof TypeError)) throw error;
      const reason = (error.cause instanceof Error && error.cause.message) || error.message;
      throw new ConnectionError(`No answer from ${this.base.origin}: ${reason}`, { cause: error });
    }
  }

  /** The call must be safe to repeat. */
  async send<T>(path: string, call: Call, read: (response: Response) => Promise<T>): Promise<T> {
    const { retries = 7, onRetry } = this.options;
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.once(path, call, read);
      } catch (error) {
        const passing = error instanceof ApiError && PASSING_STATUSES.includes(error.status);
        if (attempt >= retries || !(passing || error instanceof ConnectionError)) throw error;
        // The random share keeps clients that failed together from returning together.
        const backoff = Math.min(FIRST_DELAY * 2 ** attempt, LONGEST_DELAY) * (0.5 + Math.random() / 2);
        const seconds = Math.max(backoff, (passing && error.retryAfter) || 0);
        onRetry?.(error, seconds);
        await pause(seconds, call.signal);
      }
    }
  }

  json<T>(path: string, call: Call = {}): Promise<T> {
    return this.send(path, call, (response) => response.json() as Promise<T>);
  }
}
