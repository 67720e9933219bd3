/** A program with a bound on the rank, by an augmented Lagrangian on the factors of X (Burer and Monteiro, 2003). */
import { type Factors, balancedFactors, factorSvd, fromFactors } from '../../../linalg/low-rank.js';
import { reshape } from '../../../linalg/matrix.js';
import { multiply, multiplyTN } from '../../../linalg/products.js';
import type { Random } from '../../../linalg/random.js';
import { type Svd, numericalRank, truncate } from '../../../linalg/svd.js';
import { axpy, combine, concatenate, dot, norm } from '../../../linalg/vector.js';
import { lbfgs } from '../../../optim/lbfgs.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { allPassed } from '../../check.js';
import type { PrimalDual } from '../program/admm.js';
import { feasibilityChecks, stationarityCheck } from '../program/checks.js';
import type { Program } from '../program/program.js';

const MOST_ROUNDS = 60;
const LARGEST_PENALTY = 1e6;

/** The factors of `start`, brought to `rank` columns with small random ones. */
function startingFactors(start: Svd, rank: number, random: Random): Float64Array {
  const { L, R } = balancedFactors(truncate(start, rank));
  const padding = (rows: number): Float64Array =>
    random.normalVector(rows * (rank - L.cols)).map((value) => (0.01 * value) / Math.sqrt(rows));
  return concatenate([L.data, padding(L.rows), R.data, padding(R.rows)]);
}

/** For the penalised form, whose weight may be 0. `start` is in the program's units. */
export function* constrainedRank(
  program: Program,
  start: Svd,
  tolerance: number,
  random: Random,
): Steps<PrimalDual & { converged: boolean }, PrimalDual> {
  const { K, measured, weight, problem } = program;
  const { A, maxRank: rank } = problem;
  const factors = (v: Float64Array): Factors => ({
    L: reshape(v.subarray(0, A.rows * rank), A.rows, rank),
    R: reshape(v.subarray(A.rows * rank), A.cols, rank),
  });
  let [y, beta]: [Float64Array, number] = [new Float64Array(K.rows), 1];

  /** The multipliers that the factors imply: the residual on the measurements, and a step from y on the constraints. */
  function implied(v: Float64Array): Float64Array {
    const residual = program.residual(fromFactors(factors(v)).data);
    const next = program.signed(combine(1, y, beta, residual));
    next.set(residual.subarray(0, measured));
    return next;
  }
  function lagrangian(v: Float64Array, gradient: Float64Array): number {
    const next = implied(v);
    const [G, { L, R }] = [program.matrix(K.adjoint(next)), factors(v)];
    combine(weight, v, -1, concatenate([multiply(G, R).data, multiplyTN(G, L).data]), gradient);
    return (norm(next.subarray(0, measured)) ** 2 + norm(next.subarray(measured)) ** 2 / beta + weight * dot(v, v)) / 2;
  }

  let v = startingFactors(start, rank, random);
  for (let round = 1, violation = Infinity; ; round++) {
    const gradientTolerance = 0.01 * Math.max(0.01 * tolerance, Math.min(violation, 0.3 ** round));
    v = (yield* inner(lbfgs(lagrangian, v, { gradientTolerance, maxIterations: 1000 }))).x;
    const next = implied(v);
    const missed = norm(axpy(-1, y, next.slice()).subarray(measured)) / beta;
    if (missed > violation / 4) beta = Math.min(LARGEST_PENALTY, 4 * beta);
    [y, violation] = [next, missed];
    const whole = factorSvd(factors(v));
    const point = { X: truncate(whole, numericalRank(whole.s, 1e-3 * tolerance)), y };
    yield { residual: violation, point: () => point };
    const checks = [
      ...feasibilityChecks(program, point.X, 0.9 * tolerance),
      stationarityCheck(program, point.X, y, 0.9 * tolerance),
    ];
    if (allPassed(checks) || round === MOST_ROUNDS) return { ...point, converged: allPassed(checks) };
  }
}
