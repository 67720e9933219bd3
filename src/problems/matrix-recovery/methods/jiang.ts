/**
 * Nuclear-norm least squares under linear constraints: the three methods of Jiang (2011), Chapters 3 and 4.
 *
 *   minimise |A(X) - b|^2 / 2 + lambda |X|_*  subject to linear equalities and inequalities
 *
 * All hold X dense, and take a full singular value decomposition at every evaluation.
 */
import { z } from 'zod';
import { type Steps, mapPoints, mapSteps } from '../../../optim/steps.js';
import type { Optimality, Run } from '../../method.js';
import type { RecoveryMethod, RecoveryProblem } from '../problem.js';
import { ADMM_DEFAULTS, type PrimalDual, admm as alternate } from '../program/admm.js';
import { semismoothInner, smoothingInner } from '../program/inner-solvers.js';
import { Program, lambdaOf } from '../program/program.js';
import { type InnerSolver, proximalPoint } from '../program/proximal-point.js';
import type { Recovered } from '../schema.js';

const lambdaShare = z
  .number()
  .min(1e-10)
  .max(1)
  .default(1e-3)
  .describe(
    'Without lambda or residualBound, lambda is this share of |A*(b)|_2. The thesis takes 5e-3 for noisy data.',
  );

const newtonOptions = z.strictObject({
  lambdaShare,
  warmStart: z.int().min(0).max(10_000).default(30).describe('Sweeps of ADMM before the first proximal step.'),
});
type NewtonOptions = z.infer<typeof newtonOptions>;

const admmOptions = z.strictObject({
  lambdaShare,
  beta: z
    .number()
    .min(1e-8)
    .max(1e8)
    .default(ADMM_DEFAULTS.beta)
    .describe('The first penalty; it then balances the residuals.'),
  gamma: z.number().positive().max(1.618).default(ADMM_DEFAULTS.gamma).describe('The step of the multipliers.'),
});

function programOf(problem: RecoveryProblem, share: number): Program {
  const { residualBound: bound } = problem;
  return new Program(problem, bound === undefined ? { lambda: lambdaOf(problem, share) } : { bound });
}

export function* solveProgram(
  program: Program,
  solver: Steps<PrimalDual & { converged: boolean }, PrimalDual>,
  optimality: Optimality = 'global',
): Run<Recovered> {
  const asSolution = ({ X, y }: PrimalDual): Recovered => program.solution(X, y);
  const last = yield* mapPoints(solver, asSolution);
  return { stop: last.converged ? 'converged' : 'stalled', solution: asSolution(last), optimality };
}

function refusesRank({ A, maxRank }: RecoveryProblem): string | undefined {
  return maxRank < Math.min(A.rows, A.cols) ? 'it cannot bound the rank' : undefined;
}

function newtonMethod(name: string, summary: string, solveInner: InnerSolver): RecoveryMethod<NewtonOptions> {
  return {
    name,
    summary,
    reference: 'Jiang (2011)',
    options: newtonOptions,
    defaults: { maxIterations: 200 },
    refuses: (problem) => {
      if (problem.residualBound) return 'it takes no residualBound above 0';
      const hasInequalities = problem.constraints?.isInequality.includes(1);
      return solveInner === semismoothInner && hasInequalities ? 'it takes no inequalities' : refusesRank(problem);
    },
    *run(problem, { tolerance, options }) {
      const program = programOf(problem, options.lambdaShare);
      function* steps(): ReturnType<typeof proximalPoint> {
        const sweeps = alternate(program, { ...ADMM_DEFAULTS, tolerance, maxIterations: options.warmStart });
        const start = yield* mapSteps(sweeps, ({ point }) => ({ inner: true, point }));
        return yield* proximalPoint(program, start, solveInner, tolerance);
      }
      return yield* solveProgram(program, steps());
    },
  };
}

export const ppaSmoothingNewton = newtonMethod(
  'ppa-smoothing-newton',
  'Dense and second-order: proximal points by a smoothing Newton method, under equalities and inequalities.',
  smoothingInner,
);

export const ppaSemismoothNewton = newtonMethod(
  'ppa-semismooth-newton',
  'Dense and second-order: proximal points by semismooth Newton-CG, under equalities.',
  semismoothInner,
);

export const admm: RecoveryMethod<z.infer<typeof admmOptions>> = {
  name: 'admm',
  summary: 'Dense and first-order: alternating directions, under any constraints, with lambda or a residualBound.',
  reference: 'Jiang (2011)',
  options: admmOptions,
  defaults: { tolerance: 1e-5, maxIterations: 20_000 },
  refuses: refusesRank,
  run(problem, { tolerance, options }) {
    const program = programOf(problem, options.lambdaShare);
    return solveProgram(program, alternate(program, { ...options, tolerance }));
  },
};
