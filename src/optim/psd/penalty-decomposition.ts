/**
 * Penalty decomposition (Zhang and Lu, 2010) for a semidefinite matrix of bounded or penalised rank:
 *
 *     minimise f(X) + nu rank(Y) + rho |X - Y|^2 / 2
 *
 * in turn over X in the linear constraints and over Y in the spectral ones, raising rho until X and Y meet.
 */
import { z } from 'zod';
import type { Matrix } from '../../linalg/matrix.js';
import { multiply, outerGram } from '../../linalg/products.js';
import { type SymmetricEigen, largestEigenpairs, positiveFactor } from '../../linalg/symmetric-eigen.js';
import { combine, dot, maxAbs } from '../../linalg/vector.js';
import { lanczos } from '../lanczos.js';
import type { Steps } from '../steps.js';

export type DecompositionOptions = Record<'rho0' | 'sigma' | 'innerTolerance', number>;

/** The method's parameters, with the defaults that suit a kind. */
export function decompositionOptions(defaults: Omit<DecompositionOptions, 'sigma'>): z.ZodType<DecompositionOptions> {
  return z.strictObject({
    rho0: z.number().min(1e-12).max(1e12).default(defaults.rho0).describe('The first penalty on X - Y.'),
    sigma: z.number().gt(1).max(1000).default(Math.sqrt(10)).describe('What multiplies the penalty after each round.'),
    innerTolerance: z
      .number()
      .positive()
      .lt(1)
      .default(defaults.innerTolerance)
      .describe('The relative change in the penalised objective at which a round ends.'),
  });
}

export interface Decomposition {
  /** The X in the linear constraints that minimises f(X) + rho |X - Y|^2 / 2. */
  closest(Y: Matrix, rho: number): Steps<Matrix>;
  f(X: Matrix): number;
  rank: number;
  rankPenalty: number;
  cap: number;
}

const MAX_PENALTY = 1e13;
const MAX_STEPS = 2000;

/** A few eigenpairs of a large matrix come faster from those of the last step. */
function* leadingEigenpairs(X: Matrix, count: number, previous?: SymmetricEigen): Steps<SymmetricEigen> {
  if (previous && X.rows >= 100 + 10 * count) {
    const found = yield* lanczos((V) => multiply(X, V), previous.vectors, { tolerance: 1e-8, maxIterations: 20 });
    if (found.converged) return found;
  }
  return largestEigenpairs(X, count);
}

/** Keeps each clipped eigenvalue that saves more than it costs in rank. */
function spectralStep({ values, vectors }: SymmetricEigen, rho: number, { cap, rankPenalty }: Decomposition): Matrix {
  const kept = values.map((d) => {
    const c = Math.min(Math.max(d, 0), cap);
    return 0.5 * rho * c * (2 * d - c) > rankPenalty ? c : 0;
  });
  return positiveFactor({ values: kept, vectors });
}

/** Returns the factor of Y. `tolerance` is on the entries of X - Y. */
export function* penaltyDecomposition(
  problem: Decomposition,
  factor: Matrix,
  { rho0, sigma, innerTolerance, tolerance }: DecompositionOptions & { tolerance: number },
): Steps<Matrix, Matrix> {
  let Y = outerGram(factor);
  let eigen: SymmetricEigen | undefined;
  for (let rho = rho0, apart = Infinity; apart > tolerance && rho <= MAX_PENALTY; rho *= sigma) {
    for (let count = 0, previous = Infinity; count < MAX_STEPS; count++) {
      const X = yield* problem.closest(Y, rho);
      eigen = yield* leadingEigenpairs(X, problem.rank, eigen);
      factor = spectralStep(eigen, rho, problem);
      Y = outerGram(factor);
      const gap = combine(1, X.data, -1, Y.data);
      const Q = problem.f(X) + problem.rankPenalty * factor.cols + 0.5 * rho * dot(gap, gap);
      apart = maxAbs(gap);
      yield { objective: Q, residual: apart, point: () => factor };
      if (Math.abs(Q - previous) <= innerTolerance * Math.max(Math.abs(Q), 1)) break;
      previous = Q;
    }
  }
  return factor;
}
