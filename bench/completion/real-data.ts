/** Completion of public data: the Jester ratings, and the distances between 312 cities. */
import { type LowRank, entriesAt, fromFactors } from '../../src/linalg/low-rank.js';
import { fromRows, zeros } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import { type SparseMatrix, observedEntries, selectEntries } from '../../src/linalg/sparse.js';
import { type Svd, fromSvd, spectralNorm, svd } from '../../src/linalg/svd.js';
import { distance, norm } from '../../src/linalg/vector.js';
import type { CompletionSolution } from '../../src/problems/matrix-completion/schema.js';
import { readNumbers } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Target } from '../support/suite.js';

/** A random `share` of the entries, and the rest. */
function split(entries: SparseMatrix, share: number): [SparseMatrix, SparseMatrix] {
  const place = new Random(1).sample(entries.values.length);
  const count = share * place.length;
  return [selectEntries(entries, (k) => place[k] < count), selectEntries(entries, (k) => place[k] >= count)];
}

function complete(problem: object) {
  return timedSolve<CompletionSolution>({ kind: 'matrix-completion', problem, options: { timeLimit: 3600 } });
}

/** The least `score` along a path of soft-impute (Mazumder, Hastie and Tibshirani, 2010), by dense decompositions. */
function bestSoftImpute(training: SparseMatrix, score: (X: Svd) => number): number {
  const { rows, cols, rowIndex, colIndex, values } = training;
  let filled = zeros(rows, cols);
  const restore = (): void => values.forEach((value, k) => (filled.data[rowIndex[k] + colIndex[k] * rows] = value));
  restore();
  let best = Infinity;
  for (let lambda = spectralNorm(filled) / 4; ; lambda *= 0.85) {
    let error = Infinity;
    for (let previous = 0; Math.abs(error - previous) > 1e-4; restore()) {
      const triplets = svd(filled);
      const X = { ...triplets, s: triplets.s.map((value) => Math.max(0, value - lambda)) };
      [previous, error, filled] = [error, score(X), fromSvd(X)];
    }
    if (error > best) return best;
    best = error;
  }
}

export async function jester(): Promise<Target> {
  const [test, training] = split(observedEntries(fromRows(readNumbers('ratings', 'jester.csv'))), 0.2);
  const score = (X: LowRank): number =>
    distance(entriesAt(X, test.rowIndex, test.colIndex), test.values) / Math.sqrt(test.values.length);
  const { status, solution, seconds } = await complete({ matrix: training });
  const [ours, peer] = [score(solution), bestSoftImpute(training, score)];
  return {
    what: 'Jester, 20% held back: the RMSE of `auto` is within 1% of a soft-impute tuned on the test set',
    measured:
      `${figure(ours, 4)} against ${figure(peer, 4)} (rank ${solution.rank}, ` +
      `validationError ${figure(solution.validationError ?? NaN, 4)}, ${figure(seconds, 2)} s)`,
    met: status === 'solved' && ours <= 1.01 * peer,
  };
}

export async function cities(): Promise<Target> {
  const distances = fromRows(readNumbers('localisation', 'usca312_dist.csv'));
  const { status, solution } = await complete({ matrix: split(observedEntries(distances), 0.3)[0], rank: 3 });
  const error = distance(fromFactors(solution).data, distances.data) / norm(distances.data);
  return {
    what: '312 cities from 30% of the distances: the error of `auto` at rank 3 is at most 0.1252',
    measured: figure(error, 4),
    met: status === 'solved' && error <= 0.1252,
  };
}
