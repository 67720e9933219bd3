/** The command `solve`: one request, here or on a server. */
import { accessSync, constants, createWriteStream, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { tuneRuntime } from '../../../workers/process/runtime.js';
import { ApiError, Client, ConnectionError, JobError } from '../../client/index.js';
import { InputError } from '../../formats/input-error.js';
import type { KindName } from '../../problems/registry.js';
import { download } from '../../solve/download.js';
import type { Result, Status } from '../../solve/result.js';
import { type RequestOf, type SolveOptions, solve } from '../../solve/solve.js';
import { onStopSignal } from '../signals.js';
import { UsageError, printJson, readArguments } from '../usage.js';
import { Reporter } from './report.js';
import { loadRequest } from './request-file.js';

const EXIT_CODES: Record<Status, number> = {
  solved: 0,
  inaccurate: 3,
  infeasible: 4,
  unbounded: 4,
  not_found: 5,
  iteration_limit: 6,
  time_limit: 6,
  numerical_error: 7,
  cancelled: 130,
};

const OPTIONS = {
  url: { type: 'string' },
  method: { type: 'string' },
  'time-limit': { type: 'string' },
  output: { type: 'string', short: 'o' },
  field: { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
} as const;

type Flags = { [Name in Exclude<keyof typeof OPTIONS, 'quiet'>]?: string };

function arrayFormat(output: string = ''): 'csv' | 'npy' | undefined {
  return (['csv', 'npy'] as const).find((format) => extname(output).toLowerCase() === `.${format}`);
}

/** Before solving, so that a long solve is not lost to a slip. */
function requireSound({ url, output, field, 'time-limit': timeLimit }: Flags): void {
  if (url !== undefined && !(URL.canParse(url) && /^https?:/.test(url)))
    throw new UsageError('--url must be like http://127.0.0.1:8080');
  if (timeLimit !== undefined && !(Number(timeLimit) > 0))
    throw new UsageError('--time-limit must be a number of seconds');
  if (field !== undefined && !arrayFormat(output))
    throw new UsageError('--field needs --output with a .csv or .npy file');
  try {
    if (output !== undefined) accessSync(dirname(output), constants.W_OK);
  } catch {
    throw new UsageError(`cannot write ${output}: its folder is missing or read-only`);
  }
}

function withFlags(request: Record<string, unknown>, { method, 'time-limit': limit }: Flags): RequestOf<KindName> {
  const options = limit && { options: { ...(request.options as object), timeLimit: Number(limit) } };
  return { ...request, ...(method && { method }), ...options } as RequestOf<KindName>;
}

function solveOn(
  url: string,
  request: RequestOf<KindName>,
  options: SolveOptions,
  reporter: Reporter,
): Promise<Result> {
  let reached = false;
  const onRetry = (error: Error, seconds: number): void => {
    // A server that was never there is more likely a wrong address than a passing fault.
    if (!reached && error instanceof ConnectionError && seconds > 1) throw error;
    reporter.say(`${error.message} (trying again in ${seconds.toFixed(1)} s)`);
  };
  const onSubmit = ({ id }: { id: string }): void => {
    reached = true;
    reporter.say(`job ${id}`);
  };
  return new Client({ url, apiKey: process.env.RANKSOLVE_API_KEY, onRetry }).solve(request, { ...options, onSubmit });
}

async function write(result: Result, { output, field }: Flags): Promise<void> {
  const format = arrayFormat(output);
  if (output === undefined || !format) return printJson(result, output ? createWriteStream(output) : process.stdout);
  try {
    writeFileSync(output, download(result, format, field).bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await printJson(result);
    throw new UsageError(`${output} was not written, so the whole result is above: ${error.issues[0].message}`);
  }
}

export async function solveCommand(args: string[]): Promise<number> {
  const { values: flags, positionals } = readArguments(args, OPTIONS, 1);
  if (positionals.length === 0) throw new UsageError('name a request file, or - for standard input');
  requireSound(flags);
  const loaded = await loadRequest(positionals[0]);
  const request = withFlags(loaded.request, flags);

  const reporter = new Reporter(flags.quiet ?? false);
  const stop = new AbortController();
  const stopListening = onStopSignal(() => stop.abort());
  const options: SolveOptions = { files: loaded.files, signal: stop.signal, onProgress: (p) => reporter.progress(p) };
  try {
    tuneRuntime();
    const solving = flags.url === undefined ? solve(request, options) : solveOn(flags.url, request, options, reporter);
    const result: Result = await solving.finally(() => reporter.clear());
    await write(result, flags);
    reporter.summary(result);
    return EXIT_CODES[result.status];
  } catch (error) {
    if (error === stop.signal.reason) return EXIT_CODES.cancelled;
    if (!(error instanceof ApiError || error instanceof ConnectionError || error instanceof JobError)) throw error;
    const faults = error instanceof ApiError ? error.errors : [];
    const advice = error instanceof ApiError && error.status === 401 ? ' Put the key in RANKSOLVE_API_KEY.' : '';
    if (faults.length === 0) console.error(`ranksolve solve: ${error.message}${advice}`);
    for (const { pointer, message } of faults) console.error(`ranksolve solve: ${pointer && `${pointer}: `}${message}`);
    return faults.length > 0 ? 2 : 1;
  } finally {
    stopListening();
  }
}
