/**
 * Proximal generation (Ma, Ma and Sun, Algorithm 2) for min |A(X) - b|^2 / 2 + lambda |X|_*: a proximal gradient step
 * sets the rank, and alternating least squares on the factors does the work at that rank.
 */
import { balancedFactors, factorSvd, zeroSvd } from '../../linalg/low-rank.js';
import type { Random } from '../../linalg/random.js';
import { type Svd, numericalRank, truncate } from '../../linalg/svd.js';
import { sum } from '../../linalg/vector.js';
import type { Steps } from '../../optim/steps.js';
import { dualityGap, stationarity } from './checks.js';
import { type FactorSolver, factorSolver } from './factor-solver.js';
import { misfit } from './measurement.js';
import { type LowRankProblem, workingRank } from './problem.js';
import { proximalStep } from './proximal-step.js';
import { type Refitted, fitOf } from './refit.js';

export interface Generated extends Refitted {
  lambda: number;
  /** The cap on the rank binds, so X is only stationary. */
  capped: boolean;
  converged: boolean;
}

/** Small lambda means high rank, so it is approached from above by steps of this ratio, each solved this roughly. */
const [REDUCTION, ROUGH] = [5, 0.1];
const MOST_SWEEPS = 20;
/** Rounds in a row that may fail to lower the objective, as they do at the level of rounding. */
const PATIENCE = 5;

function objective({ X, error }: Refitted, lambda: number): number {
  return error ** 2 / 2 + lambda * sum(X.s);
}

/** Solves for one lambda after another, each from the last answer. */
export class ProximalGeneration {
  private readonly solver: FactorSolver;
  private last: Generated;

  /** `largest` is |A*(b)|_2: the least lambda whose answer is 0. */
  constructor(
    private readonly problem: LowRankProblem,
    largest: number,
    private readonly random: Random,
  ) {
    const { A, b } = problem;
    this.solver = factorSolver(A, b);
    this.last = { ...fitOf(problem, zeroSvd(A.rows, A.cols)), lambda: largest, capped: false, converged: true };
  }

  /** Stops at a relative duality gap of `tolerance`. */
  *solve(lambda: number, tolerance: number): Steps<Generated, Svd> {
    while (this.last.lambda > REDUCTION * lambda) this.last = yield* this.converge(this.last.lambda / REDUCTION, ROUGH);
    return (this.last = yield* this.converge(lambda, tolerance));
  }

  private *converge(lambda: number, tolerance: number): Steps<Generated, Svd> {
    const { problem, random } = this;
    const { A, b } = problem;
    const settings = { lambda, maxRank: workingRank(problem), errorOf: (X: Svd) => misfit(A, b, X), random };
    let fit: Refitted = this.last;
    for (let sweeps = 2, idle = 0, least = Infinity; ; sweeps = Math.min(sweeps + 2, MOST_SWEEPS)) {
      const before = objective(fit, lambda);
      // (33), which tries longer steps than the paper's first.
      const { capped, ...generated } = yield* proximalStep(A, fit, settings);
      fit = fitOf(problem, yield* this.alternate(generated, lambda, sweeps));
      const { X, residual } = fit;
      const gap = capped
        ? stationarity(A, X, residual, lambda)
        : yield* dualityGap({ ...problem, lambda }, X, residual, tolerance);
      yield { objective: objective(fit, lambda) * problem.unit ** 2, residual: gap, point: () => X };
      idle = objective(fit, lambda) < before || gap < least ? 0 : idle + 1;
      least = Math.min(least, gap);
      if (gap <= tolerance || idle > PATIENCE) return { ...fit, lambda, capped, converged: gap <= tolerance };
    }
  }

  /** (32), with the factors balanced after each sweep. */
  private *alternate(X: Svd, lambda: number, sweeps: number): Steps<Svd> {
    for (let sweep = 0; sweep < sweeps && X.s.length > 0; sweep++) {
      const ridge = X.s.map(() => lambda);
      const start = balancedFactors(X);
      const L = yield* this.solver.left(start, ridge);
      const swept = factorSvd({ L, R: yield* this.solver.right({ L, R: start.R }, ridge) });
      X = truncate(swept, numericalRank(swept.s, 1e-13));
    }
    return X;
  }
}
