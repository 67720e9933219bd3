/**
 * Sequential convex relaxation (Bi and Pan, 2011). The rank is replaced by <Psi, X>, where Psi has the eigenvectors of
 * the last X and the eigenvalues 1 / (lambda + eps) or 1 / sqrt(lambda^2 + eps^2), and eps shrinks.
 */
import { z } from 'zod';
import { innerProduct, shiftDiagonal, subtract } from '../../linalg/arithmetic.js';
import { type Matrix, zeros } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { svd } from '../../linalg/svd.js';
import { fromEigenpairs } from '../../linalg/symmetric-eigen.js';
import { countAbove, sum } from '../../linalg/vector.js';
import type { Steps } from '../steps.js';

export const rankApproximationOptions = z.strictObject({
  surrogate: z
    .enum(['psi1', 'psi2'])
    .default('psi1')
    .describe('psi1 is t / (t + eps); psi2 is t / sqrt(t^2 + eps^2), which is faster and fits less well.'),
  epsilon: z
    .number()
    .min(1e-8)
    .max(1e8)
    .optional()
    .describe(
      "The first eps, for a matrix of trace n. By default it comes from the paper's table for a correlation matrix, and is 1 for any other.",
    ),
});
export type RankApproximationOptions = z.output<typeof rankApproximationOptions>;
type Surrogate = RankApproximationOptions['surrogate'];

export interface Relaxation {
  /** The factor of the solution with no rank bound. */
  relaxed: Matrix;
  /** The factor from which the first Psi is built. */
  start: Matrix;
  rank: number;
  /** Solves the convex problem with this Psi, and returns the factor. */
  solve(Psi: Matrix): Steps<Matrix>;
}

const MAX_ROUNDS = 100;
const LEAST_EPSILON = 1e-9;

/** The paper's table. `tail` is the sum of the eigenvalues beyond the bound, and q is n / r. */
function firstEpsilon(surrogate: Surrogate, tail: number, q: number): number {
  if (surrogate === 'psi1') {
    if (tail > 100) return q > 100 ? 10 : q >= 25 ? 5 : 1;
    return tail < 5 ? 0.01 : q > 8 ? 1 : 0.5;
  }
  if (tail > 200) return q >= 50 ? 10 : q > 15 ? 5 : 3;
  return tail < 5 ? 0.1 : q > 50 ? 5 : 1;
}

export function* rankApproximation(
  { relaxed, start, rank, solve }: Relaxation,
  { surrogate, epsilon }: RankApproximationOptions,
): Steps<Matrix, Matrix> {
  const n = relaxed.rows;
  // The paper's figures are for trace n.
  const unit = innerProduct(relaxed, relaxed) / n || 1;
  const spectrumOf = (factor: Matrix): { values: Float64Array; vectors: Matrix; tail: number } => {
    const { U, s } = svd(factor.cols > 0 ? factor : zeros(n, 1));
    const values = s.map((value) => (value * value) / unit);
    return { values, vectors: U, tail: sum(values.subarray(rank)) };
  };
  const surrogateOf = ({ values, vectors }: ReturnType<typeof spectrumOf>, eps: number): Matrix => {
    const weight = (t: number): number => 1 / (unit * (surrogate === 'psi1' ? t + eps : Math.hypot(t, eps)));
    return shiftDiagonal(
      fromEigenpairs(
        values.map((t) => weight(t) - weight(0)),
        vectors,
      ),
      weight(0),
    );
  };

  let eps = epsilon ?? firstEpsilon(surrogate, spectrumOf(relaxed).tail, n / rank);
  let Psi = surrogateOf(spectrumOf(start), eps);
  for (let round = 1, omega = Infinity; ; round++) {
    const factor = yield* solve(Psi);
    const spectrum = spectrumOf(factor);
    eps *= omega >= 3 ? 0.95 : omega >= 0.03 ? 0.9 : 0.3;
    const next = surrogateOf(spectrum, eps);
    omega = Math.abs(innerProduct(subtract(next, Psi), outerGram(factor)));
    Psi = next;
    yield { residual: spectrum.tail, point: () => factor };
    if (round >= MAX_ROUNDS || eps <= LEAST_EPSILON || (omega <= 0.03 && countAbove(spectrum.values, 1e-8) <= rank))
      return factor;
  }
}
