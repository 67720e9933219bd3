/** Candidate subspaces for the observability matrix, from a sweep of mu with warm starts. */
import { type Matrix, clone } from '../../linalg/matrix.js';
import { svd } from '../../linalg/svd.js';
import { type Steps, withoutPoints } from '../../optim/steps.js';
import type { SignalContext } from '../signals/method-list.js';
import { type Pair, withGaps } from '../signals/nuclear-fit.js';
import type { Experiment } from '../signals/state-space.js';
import { structureOf } from './excitation.js';
import type { Problem } from './problem.js';

/** Each mu is about the one that removes white noise of this size from outputs of unit variance. */
const NOISE_LEVELS = [0.005, 0.05, 0.2, 0.8];
/** Only the leading singular vectors are used, and they settle long before the objective does. */
const ROUGH = { tolerance: 1e-2, budget: 50 };

export interface Subspace {
  mu: number;
  /** Left singular vectors, the leading first. */
  basis: Matrix;
}

export function* sweep(problem: Problem, training: Experiment, context: SignalContext): Steps<Subspace[]> {
  const H = structureOf(training, problem.lags, problem.center);
  const measured = withGaps(training.outputs.data);
  const subspaceOf = (mu: number, y: Float64Array): Subspace => ({ mu, basis: svd(H.apply(y)).U });
  const subspaces = measured.curvature.includes(0) ? [] : [subspaceOf(0, measured.data)];
  let last: Pair | undefined;
  for (const noise of NOISE_LEVELS) {
    const mu = (noise * (Math.sqrt(H.rows) + Math.sqrt(H.cols))) / H.bound;
    const start = last && { y: last.y, L: clone(last.L) };
    last = yield* withoutPoints(context.solve({ H, ...measured, mu }, { ...ROUGH, start }), 'sweeping mu');
    subspaces.push(subspaceOf(mu, last.y));
  }
  return subspaces;
}
