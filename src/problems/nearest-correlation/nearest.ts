/**
 * The nearest correlation matrix with equal weights: semismooth Newton-CG on the dual (Qi and Sun, 2006). It is the
 * method `newton-cg`, the start of most others, and the test of whether the fixed entries are possible.
 */
import { frobenius, scaled } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { combine, dot, maxAbs, norm, scale } from '../../linalg/vector.js';
import { projectOnCone } from '../../optim/psd/cone.js';
import type { Iterate, Rows } from '../../optim/psd/model.js';
import { type DualPoint, coneDual, dualPoint } from '../../optim/psd/nearest-point.js';
import { semismoothNewton } from '../../optim/semismooth-newton.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import type { Outcome } from '../method.js';
import { SNAP, answer, multiplierMatrix } from './answer.js';
import { LEAST_PROOF, entryExcess, separation } from './checks.js';
import type { Problem } from './problem.js';
import type { Reduced } from './reduced.js';
import type { Certificate, Solution } from './schema.js';

export type Infeasible = Extract<Outcome<Solution, Certificate>, { certificate: unknown }>;

export interface NearestSettings {
  tolerance: number;
  maxCgIterations?: number;
}

const MAX_STEPS = 200;
/** Entries beyond this are reached in stages, each this many times larger than the last. */
const STAGE = 8;
/** Beyond this size, scaling the entries further moves the answer by less than its rounding error. */
const LARGEST_STAGE = 1e9;

/** The best y with equal entries on the diagonal. It only shifts the eigenvalues, so one decomposition serves. */
function shiftedStart(G: Matrix, rows: Rows): DualPoint {
  const { values, vectors } = symmetricEigen(G);
  // The positive parts of the shifted eigenvalues must add up to n.
  let shift = 0;
  for (let k = 0, total = 0; k < G.rows && (k === 0 || values[k] + shift > 0); k++) {
    total += values[k];
    shift = (G.rows - total) / (k + 1);
  }
  const y = new Float64Array(rows.map.count).fill(shift, 0, G.rows);
  return dualPoint(rows, y, projectOnCone({ values: values.map((value) => value + shift), vectors }));
}

/** The multiples of the target that are solved in turn: just 1, unless it has entries far outside [-1, 1]. */
function stagesOf(target: Matrix): number[] {
  const largest = maxAbs(target.data);
  const stages = [Math.min(1, LARGEST_STAGE / largest)];
  while (stages[0] * largest > STAGE) stages.unshift(stages[0] / STAGE);
  return stages;
}

function* solveDual({ target, constraints }: Reduced, settings: NearestSettings): Steps<Iterate, Matrix> {
  const stages = stagesOf(target);
  const solved: Float64Array[] = [];
  for (let k = 0; ; k++) {
    const last = k === stages.length - 1;
    const G = stages[k] === 1 ? target : scaled(stages[k], target);
    const dual = coneDual(G, constraints);
    // For large entries y is close to affine in the multiple.
    const extrapolated = (): Float64Array => combine(1 + STAGE, solved[k - 1], -STAGE, solved[k - 2]);
    const size = frobenius(G);
    const diverged = ({ x, projection }: DualPoint): boolean =>
      dot(constraints.rhs, x) > G.rows * (projection.eigen.values[0] + size);
    const accuracy = Math.max(last ? settings.tolerance : 1e-4, 4 * Number.EPSILON * size);
    const done = (point: DualPoint): boolean => norm(point.gradient) <= accuracy || diverged(point);
    const first = k < 2 ? shiftedStart(G, constraints) : dual(extrapolated());
    yield { inner: true, point: () => first.projection.factor };
    const newton = semismoothNewton(dual, first, {
      ...settings,
      done,
      maxIterations: MAX_STEPS,
      regularization: 1e-5 / (stages[k] / stages[0]),
    });
    const { point } = yield* mapPoints(newton, ({ projection }) => projection.factor);
    solved.push(point.x);
    if (last || diverged(point)) return { factor: point.projection.factor, multipliers: scale(1 / stages[k], point.x) };
  }
}

function infeasible(certificate: Certificate, { floor }: Problem): Infeasible {
  const which = certificate.entry ? `the fixed entry (${certificate.entry.join(', ')})` : 'these fixed entries';
  const message = `No correlation matrix${floor > 0 ? ' above the eigenvalue floor' : ''} has ${which}; solution.certificate shows where to free some.`;
  return { stop: 'infeasible', certificate, message };
}

/** The factor has orthogonal columns of descending length. */
export function* nearestUnweighted(
  problem: Problem,
  reduced: Reduced,
  settings: NearestSettings,
): Steps<Iterate | Infeasible, Solution> {
  const { target, held } = reduced;
  const entry = problem.fixed.find((position) => entryExcess(problem, position) >= LEAST_PROOF);
  if (entry) return infeasible({ entry }, problem);

  const hasFixed = held.length > target.rows;
  const tolerance = hasFixed ? Math.min(settings.tolerance, 0.01 * SNAP) : settings.tolerance;
  const offer = (factor: Matrix): Solution => answer(problem, reduced, factor);
  const iterate = yield* mapPoints(solveDual(reduced, { ...settings, tolerance }), offer, 'newton-cg');
  if (!hasFixed) return iterate;
  const multipliers = multiplierMatrix(reduced, iterate.multipliers, 1 / (norm(iterate.multipliers) || 1));
  return separation(problem, multipliers) >= LEAST_PROOF ? infeasible({ multipliers }, problem) : iterate;
}
