/** Reads a request: its envelope, its problem, its size and its method, in the order that costs least. */
import { z } from 'zod';
import { reject, under } from '../formats/input-error.js';
import { ENCODINGS, type Encoding } from '../formats/outputs.js';
import { parseSchema } from '../formats/parse-schema.js';
import { unknownName } from '../formats/suggest.js';
import type { ProblemLabels } from '../problems/axes.js';
import { findKind, kinds } from '../problems/registry.js';
import type { Kind } from '../problems/kind.js';
import { optionsSchema } from '../problems/method.js';

const DEFAULT_TIME_LIMIT = 300;

export const requestOptionsSchema = z.strictObject({
  timeLimit: z
    .number()
    .positive()
    .optional()
    .describe(`Seconds of solving, ${DEFAULT_TIME_LIMIT} by default. The server may cap it.`),
  tolerance: z
    .number()
    .positive()
    .lt(1)
    .optional()
    .describe('The accuracy asked for, relative to the data. The default depends on the method.'),
  maxIterations: z
    .int()
    .positive()
    .optional()
    .describe('The most iterations to take. The default depends on the method.'),
  seed: z.int().optional().describe('Seeds every random choice; 0 by default.'),
  encoding: z.enum(ENCODINGS).optional().describe('The form of the matrices in the result; rows by default.'),
});

export const envelopeSchema = z.strictObject({
  kind: z.string().describe('The kind of problem.'),
  problem: z.custom<unknown>((value) => value !== undefined).describe('The data, as the kind defines it.'),
  method: z.string().default('auto').describe('A method of the kind.'),
  options: requestOptionsSchema.default({}).describe('Limits and accuracy.'),
  methodOptions: z.record(z.string(), z.unknown()).default({}).describe("The named method's own parameters."),
  warmStart: z
    .string()
    .optional()
    .describe('The id of an earlier job of this kind, from whose solution to start. For kinds that take a start.'),
  priority: z.int().min(-1000).max(1000).default(0).describe('Among waiting jobs, the highest runs first.'),
  label: z.string().max(1000).optional().describe('Free text, shown with the job.'),
});

export interface AppliedOptions {
  timeLimit: number;
  tolerance: number;
  maxIterations: number;
  seed: number;
  encoding: Encoding;
}

/** A valid request with its defaults filled in and its matrices decoded. Plain data: this is what is stored. */
export interface SolveRequest {
  kind: string;
  method: string;
  problem: unknown;
  options: AppliedOptions;
  methodOptions: unknown;
  priority: number;
  label?: string;
  /** The names of rows and columns in the request's files. */
  labels?: ProblemLabels;
  /** What was changed on the way in; the result repeats it. */
  warnings: string[];
}

export interface RequestLimits {
  maxTimeLimit?: number;
  memoryBytes?: number;
  /**
   * Told the estimated memory of a request that is within the limit, before any of it is allocated.
   * For a kind whose estimate is itself slow to make, it is told Infinity first.
   */
  onEstimate?(bytes: number): void;
}

export interface ParsedRequest {
  request: SolveRequest;
  sizes: Record<string, number>;
  /** The method asked for, or the one that `auto` starts with. */
  plannedMethod: string;
  /** The estimated peak of solving, beyond an idle solver process. */
  memoryBytes: number;
}

export function requireKind(name: string): Kind {
  return (
    findKind(name) ??
    reject(
      ['kind'],
      unknownName(
        'kind',
        name,
        kinds.map((kind) => kind.name),
      ),
    )
  );
}

export function requireMethod(kind: Kind, name: string): Kind['methods'][number] {
  const names = kind.methods.map((method) => method.name);
  return (
    kind.methods[names.indexOf(name)] ??
    reject(['method'], `${unknownName('method', name, names)} ${kind.name} has: ${names.join(', ')}`)
  );
}

function inMebibytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20).toLocaleString('en-US')} MiB`;
}

function requireMemory(kind: Kind, input: unknown, method: string, limit: number): number {
  const bytes = Math.ceil(under(['problem'], () => kind.memory(input, method)));
  if (bytes <= limit) return bytes;
  const lighter = kind.methods.map(({ name }) => name).filter((name) => kind.memory(input, name) <= limit);
  const advice = lighter.length > 0 ? `; these methods need less: ${lighter.join(', ')}` : '';
  return reject(
    ['problem'],
    `solving it with ${method} would take about ${inMebibytes(bytes)}, and a job may use ${inMebibytes(limit)}${advice}`,
    'too-large',
  );
}

function requireServed(kind: Kind, method: Kind['methods'][number], problem: unknown): void {
  const reason = method.refuses?.(problem);
  if (reason === undefined) return;
  const able = kind.methods.filter((other) => other.refuses?.(problem) === undefined).map(({ name }) => name);
  reject(['method'], `${method.name} cannot serve this problem: ${reason}. These can: ${able.join(', ') || 'none'}`);
}

/** Throws an `InputError` for anything that is the caller's fault. */
export function parseRequest(
  body: unknown,
  { maxTimeLimit = Infinity, memoryBytes = Infinity, onEstimate }: RequestLimits = {},
): ParsedRequest {
  const envelope = parseSchema(envelopeSchema, body);
  if (envelope.warmStart !== undefined)
    reject(['warmStart'], 'names a job, so it needs a server; here, give the start in the problem');
  const kind = requireKind(envelope.kind);
  const method = requireMethod(kind, envelope.method);
  const methodOptions = under(['methodOptions'], () => parseSchema(optionsSchema(method), envelope.methodOptions));
  const input = under(['problem'], () => parseSchema(kind.schema, envelope.problem));
  if (kind.slowToEstimate) onEstimate?.(Infinity);
  const estimate = requireMemory(kind, input, method.name, memoryBytes);
  onEstimate?.(estimate);
  const problem = under(['problem'], () => kind.prepare(input));
  requireServed(kind, method, problem);

  const asked = envelope.options;
  const defaults = { ...kind.defaults, ...method.defaults };
  const options: AppliedOptions = {
    timeLimit: Math.min(asked.timeLimit ?? DEFAULT_TIME_LIMIT, maxTimeLimit),
    tolerance: asked.tolerance ?? defaults.tolerance,
    maxIterations: asked.maxIterations ?? defaults.maxIterations,
    seed: asked.seed ?? 0,
    encoding: asked.encoding ?? 'rows',
  };
  const capped = (asked.timeLimit ?? 0) > maxTimeLimit;
  const warnings = capped ? [`The time limit was lowered to this server's most, ${maxTimeLimit} s.`] : [];
  return {
    request: { ...envelope, problem: input, options, methodOptions, warnings },
    sizes: kind.sizes(input),
    plannedMethod: method.name === 'auto' ? kind.plan(problem) : method.name,
    memoryBytes: estimate,
  };
}
