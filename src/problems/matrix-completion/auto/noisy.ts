/** What `auto` does with data that no low rank fits exactly: a penalised fit, tuned on held-back entries. */
import { scale } from '../../../linalg/vector.js';
import { mapPoints } from '../../../optim/steps.js';
import { stationarity } from '../../low-rank/checks.js';
import { allowedResidual } from '../../low-rank/problem.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import type { MethodContext, Run } from '../../method.js';
import { offsetVectors, withOffsets } from '../als/offsets.js';
import { minimisePenalised } from '../als/penalised.js';
import type { Entries } from '../als/entries.js';
import { type Fitted, type Model, fitted } from '../als/sweeps.js';
import type { CompletionProblem } from '../problem.js';
import { FEW_SAMPLES, oversampling } from '../../low-rank/sampling.js';
import type { Fit } from '../schema.js';
import { tune } from './tuning.js';

export function* fitNoisy(
  problem: CompletionProblem,
  entries: Entries,
  plain: Fitted,
  { tolerance, random, warn }: MethodContext,
): Run<Fit> {
  const { A, unit, noise } = problem;
  const asSolution = (model: Model): Fit => lowRankSolution(withOffsets(model), unit);
  const { rank, lambda, models, error } = yield* mapPoints(tune(problem, plain, random), asSolution, 'tuning');

  const isDone = ({ X, residual }: Fitted): boolean => stationarity(A, X, residual, lambda) <= 0.5 * tolerance;
  const refit = minimisePenalised(entries, fitted(entries, models[0]), { lambda, maxRank: rank, isDone, random });
  const { fit, converged } = yield* mapPoints(refit, asSolution, 'refitting');

  if (noise && fit.error > allowedResidual(problem)) warn('The data are noisier than noise says.');
  if (!noise && oversampling(A, plain.X.s.length) < FEW_SAMPLES)
    warn('The samples are too few to tell noise from a higher rank; judge the answer by validationError.');
  const vectors = fit.offsets && offsetVectors(fit.offsets);
  const solution = {
    ...asSolution(fit),
    lambda: lambda * unit,
    offsets: vectors && { rows: scale(unit, vectors.rows), cols: scale(unit, vectors.cols) },
    validationError: Number.isNaN(error) ? undefined : error * unit,
  };
  const message =
    `No low rank fits exactly, so this is a penalised fit of rank ${solution.rank}` +
    (Number.isNaN(error)
      ? '.'
      : `, with a root mean square error of ${(error * unit).toPrecision(4)} on held-back entries.`);
  return { stop: converged ? 'converged' : 'stalled', solution, optimality: 'local', method: 'als', message };
}
