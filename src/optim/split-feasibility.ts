/**
 * Split feasibility by a difference-of-convex method (Chen, Pong, Tan and Zeng, 2020): find x in C with A x in D, the
 * sets closed and perhaps not convex, as min 0.5 dist(A x, D)^2 over C. It reaches a stationary point, no more.
 */
import type { LinearOperator } from '../linalg/operator.js';
import { combine, distance, dot, maximum, norm } from '../linalg/vector.js';
import type { Projection } from './projections/convex.js';
import { HEARTBEAT, type Steps } from './steps.js';

/** The paper's constants suit an A and an x of order 1, so scale them first. */
export interface SplitProblem {
  A: LinearOperator;
  /** The largest singular value of A, or a little more. */
  normA: number;
  projectC: Projection;
  projectD: Projection;
}

export interface SplitPoint {
  x: Float64Array;
  /** A x, its projection on D, and the distance between the two. */
  image: Float64Array;
  nearest: Float64Array;
  distance: number;
}

/** The parameters of Algorithm 1, with the paper's letters. */
export interface SplitLineSearch {
  /** M: a step is held against this many earlier iterates beside the last. 0 makes the method monotone. */
  memory: number;
  /** tau: L grows by this factor at a refused step. */
  growth: number;
  /** c: the decrease asked of a step. */
  decrease: number;
  /** theta: the least <S, Y> from which the Barzilai-Borwein constant is trusted. */
  curvatureFloor: number;
  /** kappa: below that floor, L shrinks by this factor. */
  relaxation: number;
}

export const SPLIT_LINE_SEARCH: SplitLineSearch = {
  memory: 4,
  growth: 2,
  decrease: 1e-4,
  curvatureFloor: 1e-12,
  relaxation: 2,
};

export interface SplitSettings {
  /** With it, Algorithm 1; without, the fixed step of Algorithm 2. */
  lineSearch?: SplitLineSearch;
  isFeasible(point: SplitPoint): boolean;
  /** Stop when the paper's bound on the stationarity residual is below this times max(1, |x|). */
  stepTolerance: number;
  maxIterations: number;
}

export interface SplitResult extends SplitPoint {
  stop: 'feasible' | 'stationary' | 'iterations';
  iterations: number;
}

/** A step that needs a larger L than this is lost in rounding. */
const LARGEST_CONSTANT = 1e10;

function pointNear({ A, projectC, projectD }: SplitProblem, v: Float64Array): SplitPoint {
  const x = projectC(v);
  const image = A.apply(x);
  const nearest = projectD(image);
  return { x, image, nearest, distance: distance(image, nearest) };
}

function trialConstant(S: Float64Array, Y: Float64Array, last: number, search: SplitLineSearch): number {
  const curvature = dot(S, Y);
  const L = curvature >= search.curvatureFloor ? curvature / dot(S, S) : last / search.relaxation;
  return Math.min(Math.max(L, 1e-8), 1e8);
}

/** Starts from the projection of `start` on C. Each iterate is offered with its distance as the merit. */
export function* splitFeasibility(
  problem: SplitProblem,
  start: Float64Array,
  { lineSearch, isFeasible, stepTolerance, maxIterations }: SplitSettings,
): Steps<SplitResult, SplitPoint> {
  const { A, normA } = problem;
  const recent: number[] = [];
  let point = pointNear(problem, start);
  let before: { x: Float64Array; gradient: Float64Array } | undefined;
  let L = lineSearch ? 1 : normA ** 2 + 1e-4;
  for (let iterations = 0, stationary = false; ; iterations++) {
    const current = point;
    yield { inner: iterations === 0, residual: point.distance, point: () => current, merit: point.distance };
    if (isFeasible(point)) return { ...point, iterations, stop: 'feasible' };
    if (stationary) return { ...point, iterations, stop: 'stationary' };
    if (iterations >= maxIterations) return { ...point, iterations, stop: 'iterations' };

    const { x } = current;
    const gradient = A.adjoint(combine(1, point.image, -1, point.nearest));
    if (lineSearch && before) {
      L = trialConstant(combine(1, x, -1, before.x), combine(1, gradient, -1, before.gradient), L, lineSearch);
    }
    before = { x, gradient };
    if (recent.push(point.distance ** 2) > (lineSearch?.memory ?? 0) + 1) recent.shift();
    for (;;) {
      point = pointNear(problem, combine(1, x, -1 / L, gradient));
      if (!lineSearch) break;
      if (point.distance ** 2 <= maximum(recent) - lineSearch.decrease * distance(point.x, x) ** 2) break;
      L *= lineSearch.growth;
      if (L > LARGEST_CONSTANT) return { ...current, iterations, stop: 'stationary' };
      yield HEARTBEAT;
    }
    const moved = distance(point.x, x);
    const bound = Math.hypot(normA * distance(point.image, current.image) + L * moved, moved);
    stationary = bound < stepTolerance * Math.max(1, norm(point.x));
  }
}
