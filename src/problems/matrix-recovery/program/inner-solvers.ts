/** The two Newton methods for the inner problem of the proximal point algorithm (Jiang, 2011). */
import { axpy, combine, hadamard, norm } from '../../../linalg/vector.js';
import { conjugateGradient } from '../../../optim/conjugate-gradient.js';
import { backtrack } from '../../../optim/line-search.js';
import { semismoothNewton } from '../../../optim/semismooth-newton.js';
import { type Steps, inner } from '../../../optim/steps.js';
import type { DualPoint, InnerSolver, Subproblem } from './proximal-point.js';
import { huber } from './shrinkage.js';

const MOST_STEPS = 30;
const MOST_CG_STEPS = 300;

/** Section 4.2, for equalities only. */
export const semismoothInner: InnerSolver = function* ({ evaluate, suffices }, y) {
  const done = (point: DualPoint, steps: number): boolean => steps > 0 && suffices(point, norm(point.gradient));
  const settings = { done, maxIterations: MOST_STEPS, maxCgIterations: MOST_CG_STEPS, regularization: 0.1 };
  const { point, stop } = yield* inner(semismoothNewton(evaluate, evaluate(y), settings));
  return { y: point.x, solved: stop === 'done' };
};

/** The thesis gives only ranges for these: the pull of eps towards 0, and the regularisation over sigma. */
const [PULL, KAPPA] = [0.2, 0.1];

/**
 * The smoothed equation G = sigma (y - psi(eps, z)) + kappa eps (y - y0) = 0, where z = y - grad phi / sigma and psi
 * smooths the projection on the cone. The factors sigma give G and eps the units of X, whatever sigma is.
 */
interface Smoothed {
  point: DualPoint;
  eps: number;
  /** sigma z, and kappa (y - y0). */
  z: Float64Array;
  anchor: Float64Array;
  G: Float64Array;
  /** The merit eps^2 + |G|^2. */
  value: number;
}

/** The width over which an entry is smoothed, per eps: a few times its share of a vector of norm eps. */
function entrySize(y: Float64Array): number {
  return 5 / Math.sqrt(y.length);
}

function smooth({ program, evaluate, sigma }: Subproblem, y0: Float64Array, y: Float64Array, eps: number): Smoothed {
  const point = evaluate(y, eps);
  const z = combine(sigma, y, -1, point.gradient);
  const anchor = combine(KAPPA * sigma, y, -KAPPA * sigma, y0);
  const width = eps * entrySize(y);
  const G = point.gradient.map((slope, k) =>
    program.isInequality[k] ? sigma * y[k] - huber.value(z[k], width) : slope,
  );
  axpy(eps, anchor, G);
  return { point, eps, z, anchor, G, value: eps ** 2 + norm(G) ** 2 };
}

/**
 * Solves G_y dy = -G - G_eps dEps (3.75). With D = psi' and M the curvature of phi, G_y = kappa eps + sigma (1 - D) + D M.
 * Rows where D is 0 are solved at once; the others, divided by D, are symmetric, so conjugate gradients serve.
 */
function* smoothingDirection({ program, sigma }: Subproblem, at: Smoothed, dEps: number): Steps<Float64Array> {
  const { K, isInequality } = program;
  const { point, eps, z, anchor, G } = at;
  const size = entrySize(z);
  const D = z.map((value, k) => (isInequality[k] ? huber.slope(value, eps * size) : 1));
  const drift = K.apply(point.shrinkage.drift().data);
  const side = G.map((value, k) => {
    const own = isInequality[k] ? size * huber.drift(z[k], eps * size) : 0;
    return -value - dEps * (anchor[k] - own + D[k] * drift[k]);
  });
  const stiffness = D.map((slope) => sigma * (KAPPA * eps + 1 - slope));
  const isFree = D.map((slope) => Number(slope > 1e-3));
  const known = side.map((value, k) => (isFree[k] ? 0 : value / stiffness[k]));
  const extra = D.map((slope, k) => (isFree[k] ? stiffness[k] / slope : 0));
  const { apply, diagonal = extra } = point.curvature();
  const inverse = diagonal.map((value, k) => isFree[k] / (value + extra[k] || 1));
  const coupling = new Float64Array(z.length);
  apply(known, coupling);
  const rest = side.map((value, k) => (isFree[k] ? value / D[k] - coupling[k] : 0));
  const reduced = (v: Float64Array, out: Float64Array): void => {
    apply(v, out);
    for (let k = 0; k < out.length; k++) out[k] = isFree[k] * out[k] + extra[k] * v[k];
  };
  const { x } = yield* conjugateGradient(reduced, rest, {
    tolerance: (0.03 * norm(side)) / norm(rest),
    maxIterations: MOST_CG_STEPS,
    precondition: (r, out) => hadamard(inverse, r, out),
  });
  return axpy(1, known, x);
}

/** Algorithm 2: Newton's method on (eps, G) = 0, for any constraints. */
export const smoothingInner: InnerSolver = function* (subproblem, y0) {
  const firstEps = norm(smooth(subproblem, y0, y0, 0).G);
  if (firstEps === 0) return { y: y0, solved: true };
  let at = smooth(subproblem, y0, y0, firstEps);
  const firstValue = at.value;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { point, eps, value } = at;
    const dEps = PULL * Math.sqrt(value / firstValue) * firstEps - eps;
    const dy = yield* smoothingDirection(subproblem, at, dEps);
    const attempt = (length: number): Smoothed =>
      smooth(subproblem, y0, combine(1, point.x, length, dy), eps + length * dEps);
    const next = yield* backtrack(attempt, value, -value, { maxTrials: 15 });
    if (!next) break;
    at = next;
    if (subproblem.suffices(at.point, Math.sqrt(at.value))) return { y: at.point.x, solved: true };
  }
  return { y: at.point.x, solved: false };
};
