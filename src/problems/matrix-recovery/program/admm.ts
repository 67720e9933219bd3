/**
 * Alternating directions on a program (Jiang, 2011, (3.73) and (3.74)): X meets the linear terms, its copy Y takes the
 * nuclear norm, and a slack takes the inequalities and the bound on the residual.
 */
import { zeroSvd } from '../../../linalg/low-rank.js';
import { type Svd, fromSvd } from '../../../linalg/svd.js';
import { axpy, combine, distance, hadamard, norm, scale, vectorOf } from '../../../linalg/vector.js';
import { conjugateGradient } from '../../../optim/conjugate-gradient.js';
import { projectBall } from '../../../optim/projections/convex.js';
import type { Steps } from '../../../optim/steps.js';
import { allPassed } from '../../check.js';
import { convexChecks } from './checks.js';
import type { Program } from './program.js';
import { Shrinkage } from './shrinkage.js';

/** A matrix, and the multipliers of the rows of K. */
export interface PrimalDual {
  X: Svd;
  y: Float64Array;
}

export interface AdmmSettings {
  beta: number;
  /** The step of the multipliers, below the golden ratio. */
  gamma: number;
  tolerance: number;
  maxIterations?: number;
}

export const ADMM_DEFAULTS = { beta: 0.1, gamma: 1.6 };

/** The penalty moves by this factor when one residual is this many times the other. */
const [PENALTY_STEP, IMBALANCE] = [2, 3];

/** The nearest to v of the values that K(X) - h may take on the rows that are not penalised. */
function nearestSlack({ measured, radius, isInequality }: Program, v: Float64Array): Float64Array {
  const slack = vectorOf(v.length, (k) => (isInequality[k] ? Math.max(0, v[k]) : 0));
  if (radius) slack.set(projectBall(v.subarray(0, measured), radius));
  return slack;
}

export function* admm(
  program: Program,
  settings: AdmmSettings,
): Steps<PrimalDual & { converged: boolean }, PrimalDual> {
  const { K, h, penalised, weight, problem } = program;
  const { gamma, tolerance, maxIterations = Infinity } = settings;
  let { beta } = settings;
  let point: PrimalDual = { X: zeroSvd(problem.A.rows, problem.A.cols), y: new Float64Array(K.rows) };
  const [x, Z, y] = [new Float64Array(K.cols), new Float64Array(K.cols), new Float64Array(K.rows)];
  let [Y, slack]: Float64Array[] = [new Float64Array(K.cols), new Float64Array(K.rows)];
  let residual = h;
  for (let iteration = 1, nextChange = 0, nextTest = 0; iteration <= maxIterations; iteration++) {
    // (K* W K + beta I) x = K*(W (h + slack) + y) + beta Y - Z, where W is 1 on the penalised rows and beta elsewhere.
    const W = new Float64Array(K.rows).fill(beta).fill(1, 0, penalised);
    const pull = axpy(1, y, hadamard(W, combine(1, residual, 1, slack)));
    const descent = axpy(-1, Z, axpy(beta, combine(1, Y, -1, x), K.adjoint(pull)));
    const normal = (v: Float64Array, out: Float64Array): Float64Array =>
      axpy(beta, v, K.adjoint(hadamard(W, K.apply(v)), out));
    axpy(1, (yield* conjugateGradient(normal, descent, { tolerance: 0.03, maxIterations: 50 })).x, x);
    residual = program.residual(x);

    const X = new Shrinkage(program.matrix(combine(1, x, 1 / beta, Z)), weight / beta).result;
    const [nextY, nextSlack] = [fromSvd(X).data, nearestSlack(program, combine(-1, residual, -1 / beta, y))];
    const [apart, missed] = [combine(1, x, -1, nextY), combine(1, residual, 1, nextSlack).fill(0, 0, penalised)];
    axpy(gamma * beta, apart, Z);
    axpy(gamma * beta, missed, y);
    const primalError = Math.hypot(norm(apart), norm(missed)) / Math.max(norm(x), 1);
    const dualError = (beta * Math.hypot(distance(nextY, Y), distance(nextSlack, slack))) / (norm(Z) || weight);
    [Y, slack] = [nextY, nextSlack];

    const offered = (point = { X, y: scale(1, y) });
    point.y.set(residual.subarray(0, penalised));
    yield { residual: Math.max(primalError, dualError), point: () => offered };
    if (Math.max(primalError, dualError) <= 10 * tolerance && iteration >= nextTest) {
      if (allPassed(convexChecks(program, X, point.y, 0.9 * tolerance))) return { ...point, converged: true };
      nextTest = iteration + 5;
    }
    // Changes grow rarer, so that they cannot keep the iteration from converging.
    if (iteration < nextChange) continue;
    if (primalError > IMBALANCE * dualError) beta *= PENALTY_STEP;
    else if (dualError > IMBALANCE * primalError) beta /= PENALTY_STEP;
    nextChange = 1.1 * iteration + 1;
  }
  return { ...point, converged: false };
}
