/** What a kind of problem is. The routes, the OpenAPI document, the command line and the console follow from it. */
import type { z } from 'zod';
import type { Check } from './check.js';
import type { Method, Optimality } from './method.js';

export interface CheckContext {
  tolerance: number;
  /** The method that was asked for, and its parameters. */
  method: string;
  methodOptions: unknown;
  /** What the method claims of the point; absent for a point that it did not finish. */
  optimality?: Optimality;
}

export interface Kind<
  Name extends string = string,
  Schema extends z.ZodType = z.ZodType,
  Problem = unknown,
  Solution = unknown,
  Certificate = unknown,
> {
  name: Name;
  summary: string;
  /**
   * The `problem` field. Its output is what gets stored, so it stays the request with its matrices decoded: plain
   * data, under the wire's names, and no larger than the request.
   */
  schema: Schema;
  solutionSchema: z.ZodType<Solution>;
  /** The dimensions that a caller would recognise. */
  sizes(input: z.output<Schema>): Record<string, number>;
  /** The peak bytes of solving, from the shapes alone. It runs before `prepare`, so shapes may not yet agree. */
  memory(input: z.output<Schema>, method: string): number;
  /** Set where even a small request can keep `memory` busy, so that the API calls it off its event loop. */
  slowToEstimate?: boolean;
  /**
   * Checks the fields against each other, with `reject`, and builds what the methods work on. It runs before the job
   * is queued and again in the solver, so it does no heavy arithmetic.
   */
  prepare(input: z.output<Schema>): Problem;
  /** What is odd about the data, whichever method runs. */
  warnings?(problem: Problem): string[];
  defaults: { tolerance: number; maxIterations: number };
  /** `auto` first. */
  methods: readonly Method<Problem, Solution, Certificate>[];
  /** The method that `auto` starts with. */
  plan(problem: Problem): string;
  /** Recomputes from the problem and the solution alone what `solved` promises. */
  check(problem: Problem, solution: Solution, context: CheckContext): Check[];
  /** If so, a point that converged but fails its checks is a `numerical_error`. After a local search it is `not_found`. */
  isConvex?(problem: Problem): boolean;
  /** For a kind that can prove `infeasible` or `unbounded`. */
  certificate?: {
    schema: z.ZodType<Certificate>;
    check(problem: Problem, certificate: Certificate, context: CheckContext): Check[];
  };
  /** Drops, once the checks have read it, evidence that is too large to return. */
  abridge?(solution: Solution): Solution;
  /** The fields of `problem` that start a new job from an earlier solution. */
  warmStart?(solution: Solution): Record<string, unknown>;
  /** A small problem, as JSON, that `auto` solves at once. */
  example: z.input<Schema>;
}

/** Infers a kind's types from its parts. */
export function defineKind<const Name extends string, Schema extends z.ZodType, Problem, Solution, Certificate = never>(
  kind: Kind<Name, Schema, Problem, Solution, Certificate>,
): Kind<Name, Schema, Problem, Solution, Certificate> {
  return kind;
}
