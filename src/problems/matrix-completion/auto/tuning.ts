/** Chooses the rank, lambda and whether to fit offsets, by a pattern search on the error of held-back entries. */
import { leadingFactors, zeroSvd } from '../../../linalg/low-rank.js';
import type { Random } from '../../../linalg/random.js';
import { truncate } from '../../../linalg/svd.js';
import { countAbove, median } from '../../../linalg/vector.js';
import { type Steps, inner } from '../../../optim/steps.js';
import { noiseEdge } from '../../low-rank/sampling.js';
import { initialOffsets } from '../als/offsets.js';
import { variance } from '../als/rank-search.js';
import type { Entries } from '../als/entries.js';
import { type Fitted, type Model, fitted, settle } from '../als/sweeps.js';
import { addComponents, detectComponents } from '../detection.js';
import type { CompletionProblem } from '../problem.js';
import { heldBackError, makeFolds } from './folds.js';

/** The rank is that of the penalised part. Offsets add 2 to it. */
interface Setting {
  rank: number;
  lambda: number;
}

export interface Candidate extends Setting {
  /** One per fold. */
  models: Model[];
  error: number;
}

/** A move must lower the error by this share. */
const WORTHWHILE = 3e-4;
const MOST_TRIALS = 40;

/** Factors on the rank and on lambda. More components usually want a heavier penalty. */
const MOVES = [
  [1, 2],
  [1, 0.5],
  [1.5, 1.4],
  [1.2, 1],
  [0.8, 1],
  [1, 1.3],
  [1, 0.75],
];

/** Brings a model to a setting. */
function* adapt(entries: Entries, from: Model, { rank, lambda }: Setting, random: Random): Steps<Model, Model> {
  const settling = { lambda, stall: 3e-4, maxSweeps: 30 };
  // A component that the penalty has killed would take long to revive, so it makes room for a new one.
  let fit = fitted(entries, { ...from, X: truncate(from.X, Math.min(rank, countAbove(from.X.s, 0.01 * lambda))) });
  for (let missing = rank - fit.X.s.length; missing > 0 && fit.error > 0; missing = rank - fit.X.s.length) {
    const { evident, components } = yield* detectComponents(
      entries.A,
      { ...fit, rank: rank - missing },
      [missing, missing],
      random,
    );
    const X = addComponents(entries.A, fit.X, fit.residual, leadingFactors(components, evident || missing));
    fit = fitted(entries, { offsets: fit.offsets, X });
    if (fit.X.s.length < rank) fit = yield* settle(entries, fit, { ...settling, stall: 0.1 });
  }
  const { X, offsets } = yield* settle(entries, fit, settling);
  return { X, offsets };
}

/** The noise that an unpenalised fit shows, and the lambda of a Gaussian prior on factors of its size. */
function firstGuess({ A, noise }: CompletionProblem, plain: Fitted): { sigma: number; lambda: number } {
  const sigma = noise || Math.sqrt(variance(A, plain));
  const edge = noiseEdge(A, sigma * Math.sqrt(A.count));
  const prior = (sigma ** 2 * Math.sqrt(A.rows * A.cols)) / median(plain.X.s);
  return { sigma, lambda: prior < 0.5 * edge ? Math.max(prior, 0.01 * edge) : 0.5 * edge };
}

/** `plain` is the unpenalised fit to all the entries, which gives only the scales to start from. */
export function* tune(problem: CompletionProblem, plain: Fitted, random: Random): Steps<Candidate, Model> {
  const { A, maxRank } = problem;
  const folds = makeFolds(problem, random);
  const { sigma, lambda } = firstGuess(problem, plain);
  let trials = 0;

  function* attempt(from: Model[], setting: Setting): Steps<Candidate, Model> {
    const models: Model[] = [];
    for (const [f, { training }] of folds.entries())
      models.push(yield* inner(adapt(training, from[f], setting, random)));
    const error = heldBackError(problem, folds, models);
    trials++;
    yield { objective: error * problem.unit, point: () => models[0], merit: error };
    return { ...setting, models, error };
  }

  const X = zeroSvd(A.rows, A.cols);
  const rank = problem.rank ?? Math.max(1, plain.X.s.length);
  let best = yield* attempt(
    folds.map(() => ({ X })),
    { rank, lambda },
  );
  // Offsets stand in for two components, or for one if only the rows or only the columns have them.
  let from: Model[] = folds.map(({ training }) => ({
    X,
    offsets: initialOffsets(training.A.pattern, training.b, sigma),
  }));
  for (const fewer of [rank - 2, rank - 1].filter((count) => count >= 0 && count + 2 <= maxRank)) {
    const trial = yield* attempt(from, { rank: fewer, lambda });
    if (trial.error < best.error) best = trial;
    from = trial.models;
  }

  const most = maxRank - (best.models[0].offsets ? 2 : 0);
  for (let move = 0, failures = 0; failures < MOVES.length && trials < MOST_TRIALS;) {
    const [onRank, onLambda] = MOVES[move];
    const stride = Math.sign(onRank - 1) * Math.max(1, Math.round(Math.abs(onRank - 1) * best.rank));
    const setting = { rank: Math.min(most, best.rank + stride), lambda: best.lambda * onLambda };
    const isAllowed = onRank === 1 || (problem.rank === undefined && setting.rank !== best.rank && setting.rank > 0);
    const trial: Candidate = isAllowed ? yield* attempt(best.models, setting) : best;
    if (trial.error < (1 - WORTHWHILE) * best.error) [best, failures] = [trial, 0];
    else [move, failures] = [(move + 1) % MOVES.length, failures + 1];
  }
  return best;
}
