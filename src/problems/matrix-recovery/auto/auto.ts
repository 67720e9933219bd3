/**
 * `auto` for recovery. With lambda or residualBound it solves that convex problem; otherwise it finds the lowest rank
 * that fits, or that stands out of the noise. Constraints are taken up only if the answer without them breaks them.
 */
import { toMatrix } from '../../../linalg/block-operator.js';
import { zeroSvd } from '../../../linalg/low-rank.js';
import { type Svd, spectralNorm } from '../../../linalg/svd.js';
import { norm } from '../../../linalg/vector.js';
import type { Steps } from '../../../optim/steps.js';
import { allPassed } from '../../check.js';
import { inUnits } from '../../low-rank/checks.js';
import { levelSet } from '../../low-rank/methods/level-set.js';
import { paAp } from '../../low-rank/methods/pa-ap.js';
import { degreesOfFreedom } from '../../low-rank/problem.js';
import { fitOf } from '../../low-rank/refit.js';
import { type MethodContext, type Run, runMethod } from '../../method.js';
import { unconstrained } from '../adapters.js';
import { leastMisses } from '../infeasibility.js';
import { solveProgram } from '../methods/jiang.js';
import type { RecoveryMethod, RecoveryProblem } from '../problem.js';
import { ADMM_DEFAULTS, admm } from '../program/admm.js';
import { feasibilityChecks } from '../program/checks.js';
import { smoothingInner } from '../program/inner-solvers.js';
import { type Form, Program, lambdaOf } from '../program/program.js';
import { proximalPoint } from '../program/proximal-point.js';
import type { Multipliers, Recovered } from '../schema.js';
import { constrainedRank } from './constrained-rank.js';
import { leastSquaresFit } from './least-squares.js';

/** ADMM ends most programs in fewer sweeps than this. Newton's method takes over the rest. */
const ADMM_SWEEPS = 300;

function* solveFree(problem: RecoveryProblem, context: MethodContext): Run<Recovered, Multipliers> {
  const { lambda, residualBound } = problem;
  if (lambda || residualBound)
    return yield* runMethod(unconstrained(levelSet), problem, context, { secantWithin: 1e9 });
  const outcome = yield* leastSquaresFit(problem, context);
  // No low rank gives the exact fit that was demanded, but some rank may.
  return outcome.stop === 'not_found' && !problem.rank
    ? yield* runMethod(unconstrained(paAp), problem, context)
    : outcome;
}

/** Where the caller left it open: an exact fit if the data allow one and show no noise, or else a lambda for the noise. */
function* chooseForm(problem: RecoveryProblem, free: Svd, { tolerance }: MethodContext): Steps<Form> {
  const { A, b, lambda, residualBound } = problem;
  if (lambda !== undefined) return { lambda };
  if (residualBound !== undefined) return { bound: residualBound };
  const { residual, error } = fitOf(problem, free);
  if (error <= tolerance * norm(b) || 2 * degreesOfFreedom(A, free.s.length) > A.count) {
    const misses = yield* leastMisses(new Program(problem, { bound: 0 }), 1, 0.01 * tolerance);
    if (norm(misses) <= 0.01 * tolerance) return { bound: 0 };
  }
  return { lambda: Math.max(lambdaOf(problem, 1e-3), spectralNorm(toMatrix(A.adjoint(residual)))) };
}

function* solveConvex(program: Program, tolerance: number): Run<Recovered> {
  const maxIterations = program.radius ? Infinity : ADMM_SWEEPS;
  let method = 'admm';
  function* steps(): ReturnType<typeof admm> {
    const first = yield* admm(program, { ...ADMM_DEFAULTS, tolerance, maxIterations });
    if (first.converged) return first;
    method = 'ppa-smoothing-newton';
    return yield* proximalPoint(program, first, smoothingInner, tolerance);
  }
  return { ...(yield* solveProgram(program, steps())), method };
}

function* solveAtRank(problem: RecoveryProblem, start: Svd, { tolerance, random }: MethodContext): Run<Recovered> {
  const program = new Program(problem, { lambda: problem.lambda ?? 0 });
  const search = constrainedRank(program, inUnits(start, program.unit), tolerance, random);
  return yield* solveProgram(program, search, problem.residualBound === undefined ? 'local' : 'feasible');
}

function* solveConstrained(problem: RecoveryProblem, context: MethodContext): Run<Recovered, Multipliers> {
  const { A, unit, rank, maxRank, lambda, residualBound } = problem;
  const { tolerance } = context;
  let free = zeroSvd(A.rows, A.cols);
  if (!lambda && !residualBound) {
    const outcome = yield* leastSquaresFit(problem, { ...context, tolerance: 0.01 * tolerance });
    if ('solution' in outcome) free = outcome.solution ?? free;
    const exact = new Program(problem, { bound: 0 });
    if (outcome.stop === 'converged' && allPassed(feasibilityChecks(exact, inUnits(free, exact.unit), tolerance)))
      return { ...outcome, optimality: 'feasible' };
    if (rank) return yield* solveAtRank(problem, free, context);
  }
  const form = yield* chooseForm(problem, inUnits(free, unit), context);
  const outcome = yield* solveConvex(new Program(problem, form), tolerance);
  const found = 'solution' in outcome ? outcome.solution : undefined;
  return found && found.rank > maxRank ? yield* solveAtRank(problem, found, context) : outcome;
}

export function plan({ constraints, lambda, residualBound }: RecoveryProblem): string {
  if (!lambda && !residualBound) return 'auto';
  return constraints ? 'admm' : 'level-set';
}

export const auto: RecoveryMethod = {
  name: 'auto',
  summary: 'Needs only the data: finds the rank, and tells exact data from noisy. It serves every variant.',
  reference: 'ranksolve',
  run: (problem, context) => (problem.constraints ? solveConstrained(problem, context) : solveFree(problem, context)),
};
