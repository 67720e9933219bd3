/** Turns the solvers of the convex problem into the methods of a kind. */
import type { Steps } from '../../optim/steps.js';
import type { Method, MethodContext, Run } from '../method.js';
import { adaptiveAdmm } from './methods/adaptive-admm.js';
import { dualAdmm } from './methods/dual-admm.js';
import { dualAgp, dualGp } from './methods/dual-gradient.js';
import { dualPpa } from './methods/dual-ppa.js';
import { primalAdmm, primalAdmm2 } from './methods/primal-admm.js';
import { Monitor } from './monitor.js';
import { type NuclearFit, type Pair, nearestAllowed } from './nuclear-fit.js';
import type { Solver, Variant } from './solver.js';

const REFERENCE = 'Fazel, Pong, Sun and Tseng (2013)';
const PAPER_SOLVERS: Solver[] = [primalAdmm, primalAdmm2, dualAdmm, dualGp, dualAgp, dualPpa];

/** The method that `auto` solves the convex problem with. */
export const PLANNED_METHOD = adaptiveAdmm.name;

export interface SolveSettings {
  /** By default the request's. */
  tolerance?: number;
  /** The most iterations, for a solve that need not converge. */
  budget?: number;
  /** It is overwritten. */
  start?: Pair;
}

/** What a kind has to work with. */
export interface SignalContext extends Pick<MethodContext, 'warn'> {
  solve(fit: NuclearFit, settings?: SolveSettings): Steps<Pair, Pair>;
  /** Whether a model may be improved by local search, which the paper's methods do not do. */
  refine: boolean;
}

function solveWith(solver: Solver, context: MethodContext): SignalContext['solve'] {
  return function* (fit, { tolerance = context.tolerance, budget, start } = {}) {
    const monitor = new Monitor(fit, tolerance, budget);
    // The paper starts from zero.
    const y = nearestAllowed(fit, solver === adaptiveAdmm ? fit.data.slice() : new Float64Array(fit.data.length));
    yield { inner: true, point: () => monitor.best };
    yield* solver.iterate(fit, start ?? { y, L: fit.H.zeros() }, monitor, context.options);
    return monitor.best;
  };
}

export function signalMethods<Problem, Solution>(
  autoSummary: string,
  variantOf: (problem: Problem) => Variant,
  run: (problem: Problem, context: SignalContext) => Run<Solution>,
): Method<Problem, Solution>[] {
  const named = (solver: Solver, reference: string): Method<Problem, Solution> => ({
    name: solver.name,
    summary: solver.summary,
    reference,
    options: solver.options,
    refuses: (problem) => solver.refuses?.(variantOf(problem)),
    run: (problem, context) => run(problem, { warn: context.warn, solve: solveWith(solver, context), refine: false }),
  });
  const auto: Method<Problem, Solution> = {
    name: 'auto',
    summary: autoSummary,
    reference: REFERENCE,
    *run(problem, context) {
      const solve = solveWith(adaptiveAdmm, { ...context, options: adaptiveAdmm.options.parse({}) });
      return { method: PLANNED_METHOD, ...(yield* run(problem, { warn: context.warn, solve, refine: true })) };
    },
  };
  return [
    auto,
    ...PAPER_SOLVERS.map((solver) => named(solver, REFERENCE)),
    named(adaptiveAdmm, 'Eckstein and Bertsekas (1992)'),
  ];
}
