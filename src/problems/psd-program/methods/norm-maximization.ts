/** Kim and Mesbahi (2004): a semidefinite matrix of bounded or least rank that meets linear constraints. */
import { type Matrix, zeros } from '../../../linalg/matrix.js';
import { constraintError } from '../../../optim/psd/least-squares.js';
import {
  MOST_ROWS,
  MOST_UNKNOWNS,
  type NormMaximizationOptions,
  normMaximization as maximise,
  normMaximizationOptions,
} from '../../../optim/psd/norm-maximization.js';
import { leastRank } from '../../../optim/psd/restarts.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { localOutcome, needRank } from '../low-rank.js';
import type { PsdMethod } from '../method.js';
import { type Problem, hasObjective } from '../problem.js';
import { answer, tidy, toScaled } from '../scaled.js';

function refuses(problem: Problem): string | undefined {
  const { size, maxRank, minimal, constraints } = problem;
  if (hasObjective(problem) || problem.rankPenalty > 0) return 'it only meets constraints, and takes no objective';
  if (problem.cap < Infinity) return 'it takes no maxEigenvalue';
  const tooLarge = size * (minimal ? 1 : Math.min(size, maxRank)) > MOST_UNKNOWNS || constraints.b.length > MOST_ROWS;
  return tooLarge
    ? `it takes at most ${MOST_UNKNOWNS} entries in the factor and ${MOST_ROWS} constraints`
    : needRank(problem);
}

export const normMaximization: PsdMethod<NormMaximizationOptions> = {
  name: 'norm-maximization',
  summary: 'Maximises a norm over an intersection of ellipsoids. For small problems with constraints alone.',
  reference: 'Kim and Mesbahi (2004)',
  options: normMaximizationOptions,
  refuses,
  *run(problem, context) {
    const { tolerance } = context;
    const model = toScaled(problem);
    const meets = (factor: Matrix): boolean => constraintError(model, factor) <= tolerance;
    let last = zeros(problem.size, 0);
    yield { inner: true, point: () => answer(problem, model, last) };
    function* attempt(rank: number): Steps<Matrix | undefined, Matrix> {
      last = tidy(yield* maximise(model, rank, context), model.cap);
      return meets(last) ? last : undefined;
    }
    const highest = Math.min(problem.size, problem.maxRank, Math.floor(MOST_UNKNOWNS / problem.size));
    const search = leastRank(problem.minimal ? 1 : Math.max(1, highest), highest, attempt);
    const found = meets(last) ? last : yield* mapPoints(search, (factor) => answer(problem, model, factor));
    return localOutcome(problem, model, found ?? last, tolerance);
  },
};
