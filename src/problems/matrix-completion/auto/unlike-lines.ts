/** Where rows or columns are in unlike units, the largest hide the rank. `auto` then also fits them at equal size. */
import { inner, within } from '../../../optim/steps.js';
import { mapSolutions } from '../../low-rank/map-solutions.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import type { MethodContext, Outcome, Run } from '../../method.js';
import { inScales, rescaled, unlikeScales } from '../line-scales.js';
import type { CompletionProblem } from '../problem.js';
import type { Fit } from '../schema.js';

type Fitter = (problem: CompletionProblem, context: MethodContext) => Run<Fit>;

const SCALED_MESSAGE =
  'No low rank fits exactly, so this is a penalised fit, with the lines brought to one size by solution.scales.';

function isExact(outcome: Outcome<Fit>): boolean {
  return outcome.stop === 'converged' && outcome.optimality === 'feasible';
}

function heldBackError(outcome: Outcome<Fit>): number {
  return (outcome.stop === 'converged' && outcome.solution.validationError) || Infinity;
}

export function* inBestUnits(fit: Fitter, problem: CompletionProblem, context: MethodContext): Run<Fit> {
  // A stated noise level is the same in every entry, so the units are alike.
  const scales = problem.noise ? undefined : unlikeScales(problem);
  if (!scales) return yield* fit(problem, context);
  const even = inScales(problem, scales);
  const share = problem.unit / even.unit;
  const restore = ({ lambda, offsets, validationError, ...Z }: Fit): Fit => ({
    ...lowRankSolution(rescaled(Z, scales, 1)),
    ...(lambda !== undefined && {
      lambda,
      offsets,
      scales,
      validationError: validationError && share * validationError,
    }),
  });
  const warnings: Record<'even' | 'plain', string[]> = { even: [], plain: [] };
  const noting = (list: string[]): MethodContext => ({ ...context, warn: (text) => void list.push(text) });
  // No scale is above 1, so this tolerance implies the caller's.
  const strict = { ...noting(warnings.even), tolerance: share * context.tolerance };
  const scaled = yield* mapSolutions(fit(even, strict), restore);
  if (scaled.stop !== 'converged') return yield* fit(problem, context);
  if (isExact(scaled)) return scaled;

  // An answer is in hand, so the comparison must not run the job into its iteration limit.
  const plain = yield* inner(within(context.maxIterations, fit(problem, noting(warnings.plain))));
  const isPlainBetter = plain && (isExact(plain) || heldBackError(plain) <= heldBackError(scaled));
  warnings[isPlainBetter ? 'plain' : 'even'].forEach((text) => context.warn(text));
  return isPlainBetter ? plain : { ...scaled, message: SCALED_MESSAGE };
}
