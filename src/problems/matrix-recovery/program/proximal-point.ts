/**
 * The partial proximal point algorithm on a program (Jiang, 2011, Algorithm 1). With W(y) = X + sigma K*(y), each step
 * minimises over the cone of multipliers
 *
 *   phi(y) = |T y|^2 / 2 + |shrink(W(y), weight sigma)|^2 / (2 sigma) - <h, y>,
 *
 * where T keeps the penalised rows, and then takes X = shrink(W(y)).
 */
import { fromSvd } from '../../../linalg/svd.js';
import { axpy, combine, distance, dot, norm, vectorOf } from '../../../linalg/vector.js';
import { Plateau } from '../../../optim/plateau.js';
import type { Curvature, NewtonPoint } from '../../../optim/semismooth-newton.js';
import type { Steps } from '../../../optim/steps.js';
import { allPassed } from '../../check.js';
import type { PrimalDual } from './admm.js';
import { convexChecks } from './checks.js';
import type { Program } from './program.js';
import { Shrinkage } from './shrinkage.js';

/** phi at the multipliers `x`; with the thresholding smoothed, only its gradient and curvature are meant. */
export interface DualPoint extends NewtonPoint {
  shrinkage: Shrinkage;
  /** The thresholded matrix, dense. */
  next: Float64Array;
}

export interface Subproblem {
  program: Program;
  evaluate(y: Float64Array, eps?: number): DualPoint;
  /** Whether a point with this residual is close enough to the minimum. */
  suffices(point: DualPoint, residual: number): boolean;
  sigma: number;
}

/** Minimises phi from the multipliers given. */
export type InnerSolver = (subproblem: Subproblem, y: Float64Array) => Steps<{ y: Float64Array; solved: boolean }>;

const [FIRST_SIGMA, LARGEST_SIGMA] = [10, 1e8];
/** Steps that may pass with no new low in the residual. */
const PATIENCE = 15;

function evaluate(program: Program, center: Float64Array, sigma: number, y: Float64Array, eps: number): DualPoint {
  const { K, h, penalised, weight } = program;
  const shrinkage = new Shrinkage(program.matrix(combine(1, center, sigma, K.adjoint(y))), weight * sigma, eps);
  const { s } = shrinkage.result;
  const next = fromSvd(shrinkage.result).data;
  const addT = (v: Float64Array, out: Float64Array): Float64Array =>
    axpy(1, v.subarray(0, penalised), out.subarray(0, penalised));
  const gradient = axpy(-1, h, K.apply(next));
  addT(y, gradient);
  function curvature(): Curvature {
    const jacobian = shrinkage.jacobian();
    return {
      apply(v, out) {
        const image = jacobian.apply(program.matrix(K.adjoint(v))).data;
        addT(v, K.apply(combine(sigma, image, 0, image, image), out));
      },
      diagonal: vectorOf(K.rows, (k) => sigma * jacobian.mean + (k < penalised ? 1 : 0)),
    };
  }
  const value = norm(y.subarray(0, penalised)) ** 2 / 2 + dot(s, s) / (2 * sigma) - dot(h, y);
  return { x: y, value, gradient, curvature, shrinkage, next };
}

export function* proximalPoint(
  program: Program,
  start: PrimalDual,
  solveInner: InnerSolver,
  tolerance: number,
): Steps<PrimalDual & { converged: boolean }, PrimalDual> {
  const plateau = new Plateau(PATIENCE);
  const floor = 1e-3 * tolerance * program.weight;
  let point = { X: start.X, y: program.signed(start.y) };
  for (let sigma = FIRST_SIGMA, error = Infinity; !plateau.isReachedAt(error);) {
    const center = fromSvd(point.X).data;
    const at = (y: Float64Array, eps: number = 0): DualPoint => evaluate(program, center, sigma, y, eps);
    const suffices = ({ next }: DualPoint, residual: number): boolean =>
      residual <= Math.max((0.5 * distance(next, center)) / Math.sqrt(sigma), floor);
    const { y, solved } = yield* solveInner({ program, evaluate: at, suffices, sigma }, point.y);
    const last = at(program.signed(y));
    const checks = convexChecks(program, last.shrinkage.result, last.x, 0.9 * tolerance);
    const reached = tolerance * Math.max(...checks.map(({ value, limit }) => value / limit));
    if (solved || reached < error) [point, error] = [{ X: last.shrinkage.result, y: last.x }, reached];
    const offered = point;
    yield { residual: error, point: () => offered };
    if (allPassed(checks)) return { ...point, converged: true };
    // A larger sigma speeds this loop, and makes its inner problem harder.
    sigma = solved ? Math.min(LARGEST_SIGMA, 3 * sigma) : sigma / 4;
  }
  return { ...point, converged: false };
}
