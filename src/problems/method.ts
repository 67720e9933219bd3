/** What a method is: a generator of steps, with its name, its source and its parameters. */
import { z } from 'zod';
import type { Random } from '../linalg/random.js';
import type { Steps } from '../optim/steps.js';

export const OPTIMALITIES = ['global', 'local', 'feasible'] as const;
export type Optimality = (typeof OPTIMALITIES)[number];

/** How a method ended. The driver turns it into a status, and only after the checks. */
export type Outcome<Solution, Certificate = never> = {
  /** One sentence: why it stopped, and what to try next. */
  message?: string;
  /** For `auto`: the method whose answer this is. */
  method?: string;
} & (
  | { stop: 'converged'; solution: Solution; optimality: Optimality }
  /** It cannot reach the tolerance: `inaccurate` at best. */
  | { stop: 'stalled'; solution: Solution; optimality: Optimality }
  | { stop: 'infeasible' | 'unbounded'; certificate: Certificate }
  /** Without a solution here, the best point offered is returned. */
  | { stop: 'not_found' | 'iteration_limit' | 'numerical_error'; solution?: Solution }
);

export type Run<Solution, Certificate = never> = Steps<Outcome<Solution, Certificate>, Solution>;

export interface MethodContext<Options = unknown> {
  tolerance: number;
  /** The driver enforces it on counted steps; a method needs it only to plan. */
  maxIterations: number;
  /** Seeded from the request; the only source of randomness. */
  random: Random;
  /** The request's `methodOptions`, with their defaults. */
  options: Options;
  /** Adds a warning to the result, once. */
  warn(message: string): void;
}

export interface Method<Problem, Solution, Certificate = never, Options = unknown> {
  name: string;
  summary: string;
  /** Author and year. */
  reference: string;
  /** A strict object: each parameter with its default and its meaning. */
  options?: z.ZodType<Options>;
  /** Where they differ from the kind's. */
  defaults?: { tolerance?: number; maxIterations?: number };
  /** Why the method cannot serve this variant of the problem, as a clause: "it takes no weights". */
  refuses?(problem: Problem): string | undefined;
  /** It must not change `problem`, which the checks read afterwards. */
  run(problem: Problem, context: MethodContext<Options>): Run<Solution, Certificate>;
}

const NO_OPTIONS = z.strictObject({});

export function optionsSchema(method: { options?: z.ZodType }): z.ZodType {
  return method.options ?? NO_OPTIONS;
}

/** Runs a named method from within `auto`, on its default parameters but for `options`. */
export function* runMethod<Problem, Solution, Certificate, Options>(
  method: Method<Problem, Solution, Certificate, Options>,
  problem: Problem,
  context: MethodContext,
  options: Partial<Options> = {},
): Run<Solution, Certificate> {
  yield { inner: true, phase: method.name };
  const outcome = yield* method.run(problem, { ...context, options: optionsSchema(method).parse(options) as Options });
  return { method: method.name, ...outcome };
}
