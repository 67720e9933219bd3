/** What `ranksolve COMMAND --help` prints below the command's summary. */

export const SOLVE_HELP = `Usage: ranksolve solve FILE [options]

FILE is a request in JSON, an SDPA file, or - for standard input. A {"file": "name"} in
the request is a path beside it. The result goes to standard output, and progress to
standard error. Ctrl-C stops the solve and keeps the best point.

  --url URL             Solve on this server. RANKSOLVE_API_KEY holds its key, if it needs one.
  --method NAME         Use this method, whatever the request says.
  --time-limit SECONDS  Use this time limit, whatever the request says.
  -o, --output FILE     Write the result there. A .csv or .npy file gets one array of the solution.
  --field PATH          The array for a .csv or .npy file, such as controller.D.
  -q, --quiet           Print no progress and no summary.

Exit codes: 0 solved, 1 could not run, 2 bad usage or input, 3 inaccurate, 4 infeasible or
unbounded, 5 not_found, 6 iteration_limit or time_limit, 7 numerical_error, 130 cancelled.`;

export const KINDS_HELP = 'Usage: ranksolve kinds [KIND]';

export const EXAMPLE_HELP = `Usage: ranksolve example KIND

  ranksolve example nearest-correlation | ranksolve solve -`;

export function roleHelp(role: string): string {
  return `Usage: ranksolve ${role}

Its settings are environment variables. docs/operations.md has them all; the main ones:

  HOST, PORT          Where to listen; 127.0.0.1 and 8080 by default.
  REDIS_URL           The queue. Without it, serve keeps jobs in memory.
  API_KEYS            Bearer keys, separated by commas.
  WORKER_CONCURRENCY  Jobs to solve at once; by default, one for each core.`;
}
