/**
 * The exact penalty method of Liu, Lu, Chen and Dai (2018) for a rank bound r in the box 0 <= X <= cap I:
 *
 *     minimise f(X) + mu1 |violations|^2 + mu2 * sum over i > r of lambda_i(X)^p
 *
 * by nonmonotone proximal gradient steps, raising mu1 and mu2 between rounds. The paper's parameters apply to X / unit.
 */
import { z } from 'zod';
import { add, frobenius, innerProduct, subtract } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { positiveFactor, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { dot, norm, scale, sum } from '../../linalg/vector.js';
import { lqThreshold } from '../proximal.js';
import { HEARTBEAT, type Steps } from '../steps.js';
import { type Model, leadingColumns, violations } from './model.js';
import { adjoint, applyMap } from './symmetric-map.js';

export type ExactPenaltyOptions = Record<'p' | 'mu1' | 'mu2' | 'growth', number>;

/** The method's parameters, with the defaults that suit a kind. */
export function exactPenaltyOptions(defaults: Omit<ExactPenaltyOptions, 'p'>): z.ZodType<ExactPenaltyOptions> {
  const penalty = z.number().min(1e-12).max(1e12);
  return z.strictObject({
    p: z.number().gt(0).max(1).default(0.5).describe('The power of the eigenvalues in the rank penalty.'),
    mu1: penalty.default(defaults.mu1).describe('The first penalty on the linear constraints.'),
    mu2: penalty.default(defaults.mu2).describe('The first penalty on the eigenvalues beyond the rank bound.'),
    growth: z.number().gt(1).max(100).default(defaults.growth).describe('What multiplies a penalty that is too weak.'),
  });
}

export interface ExactPenaltySettings extends ExactPenaltyOptions {
  rank: number;
  unit: number;
  /** The relative step at which a round ends. */
  step(round: number): number;
  /** On the relative violation, and on the rank penalty. */
  tolerance: { violation: number; tail: number };
  /** Updates multipliers of the constraints between rounds, which gives accuracy without a large mu1. */
  multipliers?: boolean;
}

/** An X with its factor, its rank penalty, and the smooth part of the objective there. */
interface Point {
  factor: Matrix;
  X: Matrix;
  tail: number;
  value: number;
  gradient: Matrix;
}

type Smooth = Model['objective']['at'];

const MAX_ROUNDS = 60;
const MAX_STEPS = 5000;
const HISTORY = 5;
const CURVATURE = { least: 1e-8, most: 1e12 };

/** The minimum of (z - t)^2 / 2 + nu z^p over 0 <= z <= cap. */
function shrink(t: number, nu: number, p: number, cap: number): number {
  const z = Math.min(cap, lqThreshold(Math.max(t, 0), nu, p));
  return 0.5 * z * z - t * z + nu * z ** p < 0 ? z : 0;
}

/** One round: Barzilai-Borwein steps, accepted against the worst of the last few values. */
function* proximalGradient(
  f: Smooth,
  start: Pick<Point, 'factor' | 'X' | 'tail'>,
  { rank, p, unit, cap, mu, step }: { rank: number; p: number; unit: number; cap: number; mu: number; step: number },
): Steps<Point, Matrix> {
  const stepFrom = ({ X, gradient }: Point, L: number): Point => {
    const { values, vectors } = symmetricEigen(add(X, gradient, -1 / L));
    const kept = values.map((t, i) => shrink(t, i < rank ? 0 : mu / L, p, cap));
    const factor = positiveFactor({ values: kept, vectors });
    const next = outerGram(factor);
    return { factor, X: next, tail: sum(kept.subarray(rank).map((z) => z ** p)), ...f(next) };
  };
  const merit = ({ value, tail }: Point): number => value + mu * tail;
  let point: Point = { ...start, ...f(start.X) };
  const recent = [merit(point)];
  for (let count = 0, L = 1; count < MAX_STEPS && L <= CURVATURE.most;) {
    const next = stepFrom(point, L);
    const S = subtract(next.X, point.X);
    const squared = innerProduct(S, S);
    const short = Math.sqrt(squared) <= step * Math.max(frobenius(next.X), unit);
    if (!(merit(next) <= Math.max(...recent) - 0.5e-4 * squared)) {
      if (squared <= (1e-14 * frobenius(next.X)) ** 2) break;
      L *= 2;
      yield HEARTBEAT;
      continue;
    }
    L = Math.max(CURVATURE.least, innerProduct(S, subtract(next.gradient, point.gradient)) / squared);
    point = next;
    if (recent.push(merit(next)) > HISTORY) recent.shift();
    count++;
    yield { objective: next.value, residual: next.tail, point: () => next.factor };
    if (short) break;
  }
  return point;
}

/** `start` has at most `rank` columns, and so has the result. */
export function* exactPenalty(model: Model, start: Matrix, settings: ExactPenaltySettings): Steps<Matrix, Matrix> {
  const { objective, constraints, cap } = model;
  const { rank, p, unit, growth, tolerance } = settings;
  let { mu1, mu2 } = settings;
  let shift: Float64Array = new Float64Array(constraints.map.count);
  const missed = (X: Matrix, by?: Float64Array): Float64Array =>
    violations(constraints, applyMap(constraints.map, X), by);
  const smooth: Smooth = (X) => {
    const { value, gradient } = objective.at(X);
    const miss = missed(X, shift);
    return { value: value + mu1 * dot(miss, miss), gradient: adjoint(constraints.map, scale(2 * mu1, miss), gradient) };
  };
  let point = { factor: start, X: outerGram(start), tail: 0 };
  for (let round = 0, previous = Infinity; round < MAX_ROUNDS; round++) {
    const step = settings.step(round);
    point = yield* proximalGradient(smooth, point, { rank, p, unit, cap, mu: mu2 * unit ** (2 - p), step });
    const violation = norm(missed(point.X)) / Math.max(frobenius(point.X), unit);
    const [infeasible, tooRich] = [violation > tolerance.violation, point.tail / unit ** p > tolerance.tail];
    if ((!infeasible && !tooRich) || Math.max(mu1, mu2) > 1e12) break;
    const raise = infeasible && !(settings.multipliers && violation < 0.25 * previous) ? growth : 1;
    if (settings.multipliers) shift = scale(-1 / raise, missed(point.X, shift));
    [mu1, mu2, previous] = [mu1 * raise, tooRich ? mu2 * growth : mu2, violation];
  }
  return leadingColumns(point.factor, rank);
}
