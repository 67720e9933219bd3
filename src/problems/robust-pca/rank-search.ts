/**
 * Finds the rank and the outliers together. The fit is reweighted at a scale that follows its residual down, and it
 * gains columns for as long as the residual has more structure than its own entries would have with random signs.
 */
import { entriesAt, zeroSvd } from '../../linalg/low-rank.js';
import { blockMatrix, columnRange } from '../../linalg/matrix.js';
import type { Random } from '../../linalg/random.js';
import { countNonzeros } from '../../linalg/selection.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { concatenate, countAbove, hadamard } from '../../linalg/vector.js';
import { largestSingularValue, partialSvd } from '../../optim/partial-svd.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import { degreesOfFreedom, determinedRank } from '../low-rank/problem.js';
import type { MethodContext } from '../method.js';
import { balanceLines } from './balancing.js';
import { type RobustPcaProblem, countBeyond } from './problem.js';
import { ReweightedFit, type Weighting } from './reweighted-fit.js';
import { sizesAt, spread } from './spread.js';

/** The width of the loss in spreads of the residual, and the most that it may fall in one sweep. */
const [WIDTH, DECAY] = [1.5, 0.4];
/** The same on a second descent, for the rows and columns that the first left behind. */
const SLOW_DECAY = 0.75;
/** A sweep that leaves more than this share of the spread is idle. */
const IDLE = 0.9;
/** With no more entries than this, chance hides true structure, so every rank is tried for an exact fit. */
const FEW_ENTRIES = 1000;

/** A fit, and the distance from it beyond which an entry is an outlier. */
interface Split {
  X: Svd;
  threshold: number;
}

interface Searched {
  fit: ReweightedFit;
  /** Most entries are fitted to within the tolerance. */
  exact: boolean;
}

/** The weights of Cauchy's loss, log(1 + (residual / width)^2). */
function cauchy(width: number): Weighting {
  return (residual, out) => {
    for (let k = 0; k < out.length; k++) out[k] = 1 / (1 + (residual[k] / width) * (residual[k] / width));
  };
}

/** Up to `most` triplets of the tamed residual, and how many of them chance does not explain. */
function* structure(
  { A }: RobustPcaProblem,
  residual: Float64Array,
  level: number,
  most: number,
  random: Random,
): Steps<{ triplets: Svd; significant: number }> {
  const tamed = new Float64Array(A.count);
  cauchy(2 * WIDTH * level)(residual, tamed);
  hadamard(tamed, residual, tamed);
  const scrambled = tamed.map((value) => (random.uniform() < 0.5 ? value : -value));
  // The largest singular value of noise varies by about this power of the size (Tracy and Widom).
  const margin = 1.02 + 1.5 * Math.min(A.rows, A.cols) ** (-2 / 3);
  const chance = margin * (yield* largestSingularValue(A.adjoint(scrambled), random, 1e-2));
  const triplets = yield* partialSvd(A.adjoint(tamed), most, { random, tolerance: 2e-2, floor: chance, maxPasses: 8 });
  // Taming is not linear, so strong structure casts weak echoes. Whatever is weak and real shows at a later stage.
  return { triplets, significant: countAbove(triplets.s, Math.max(chance, triplets.s[0] / 2)) };
}

/** X with these directions added at size zero: the next sweep finds their size. */
function widen(X: Svd, { U, s, V }: Svd): Svd {
  return { U: blockMatrix([[X.U, U]]), s: concatenate([X.s, s.map(() => 0)]), V: blockMatrix([[X.V, V]]) };
}

/** Whether the typical entry is fitted about as well without the last triplet, which then follows noise or outliers. */
function isLastIdle({ observed, probe }: RobustPcaProblem, { X, residual }: ReweightedFit): boolean {
  const last = X.s.length - 1;
  const triplet = { U: columnRange(X.U, last), s: X.s.subarray(last), V: columnRange(X.V, last) };
  const [rows, cols] = [observed.rowIndex, observed.colIndex].map((index) => probe.map((k) => index[k]));
  const without = entriesAt(triplet, rows, cols).map((entry, k) => Math.abs(entry + residual[probe[k]]));
  return spread(without) < 1.3 * spread(sizesAt(probe, residual));
}

/** The spread of the residual, allowing for the parameters spent. */
function levelOf({ A, probe }: RobustPcaProblem, { X, residual }: ReweightedFit): number {
  return spread(sizesAt(probe, residual), degreesOfFreedom(A, X.s.length) / A.count);
}

/** Sweeps from a residual of spread `entry` until it stops falling, and returns the spread reached. */
function* settle(
  problem: RobustPcaProblem,
  fit: ReweightedFit,
  entry: number,
  tolerance: number,
): Steps<number, Split> {
  let level = entry;
  for (let idle = 0, width = 2 * WIDTH * level; idle < 2 && width > tolerance;) {
    yield* fit.sweep(cauchy(width));
    while (level < entry / 2 && fit.X.s.length > 1 && isLastIdle(problem, fit))
      fit.moveTo(truncate(fit.X, fit.X.s.length - 1));
    const { X } = fit;
    const next = levelOf(problem, fit);
    idle = next > IDLE * level && DECAY * width < WIDTH * next ? idle + 1 : 0;
    [level, width] = [next, Math.max(WIDTH * next, DECAY * width)];
    const threshold = 4 * width;
    yield { residual: level, point: () => ({ X, threshold }) };
  }
  return level;
}

/** Whether some row or column has most of its entries further than `threshold` from the fit. */
function hasStraggler({ observed }: RobustPcaProblem, residual: Float64Array, threshold: number): boolean {
  const { rows, cols, rowIndex, colIndex } = observed;
  const balance = new Int32Array(rows + cols);
  for (let k = 0; k < residual.length; k++) {
    const vote = Math.abs(residual[k]) > threshold ? 1 : -1;
    balance[rowIndex[k]] += vote;
    balance[rows + colIndex[k]] += vote;
  }
  return balance.some((votes) => votes > 0);
}

/** Narrows the loss again, from the size of the data down to `last`. The rest of the fit now holds a straggler up. */
function* descendAgain(fit: ReweightedFit, last: number): Steps<void> {
  const [before, misses] = [fit.X, countBeyond(fit.residual, 4 * last)];
  for (let width = WIDTH; width > last; width *= SLOW_DECAY) {
    yield* fit.sweep(cauchy(width));
    yield { residual: width };
  }
  // Under the wide loss, a weak component may have left the data for the outliers.
  if (countBeyond(fit.residual, 4 * last) > misses) fit.moveTo(before);
}

function* growRank(problem: RobustPcaProblem, { tolerance, random }: MethodContext): Steps<Searched, Split> {
  const { A, b, probe } = problem;
  // Outliers show only where the entries are well in excess of the parameters.
  const rankCap = Math.min(problem.maxRank, Math.max(1, determinedRank({ ...A, count: 0.8 * A.count })));
  const isSparse = countNonzeros(b) < A.count / 2;
  const fit = new ReweightedFit(problem, zeroSvd(A.rows, A.cols));
  let level = spread(sizesAt(probe, b));
  let lastSupported: Svd | undefined;
  for (let stage = 0; level > tolerance && fit.X.s.length < rankCap && stage < 2 * rankCap; stage++) {
    const rank = fit.X.s.length;
    const most = Math.min(rankCap - rank, Math.max(12, rank));
    const { triplets, significant } = yield* structure(problem, fit.residual, level, most, random);
    if (significant === 0) {
      if (rank === 0 && isSparse) return { fit, exact: true };
      if (rank > 0) lastSupported ??= fit.X;
      if (rank > 0 && A.count > FEW_ENTRIES) break;
    }
    fit.moveTo(widen(fit.X, truncate(triplets, significant || 1)));
    level = yield* settle(problem, fit, level, tolerance);
  }
  if (level > tolerance && lastSupported) fit.moveTo(lastSupported);
  const exact = level <= tolerance;
  const finest = exact ? tolerance : WIDTH * spread(sizesAt(probe, fit.residual));
  if (hasStraggler(problem, fit.residual, 4 * finest)) yield* descendAgain(fit, finest);
  return { fit, exact };
}

/** Where the lines differ much in size, it also searches with them scaled alike, and takes the lower rank. */
export function* searchRank(problem: RobustPcaProblem, context: MethodContext): Steps<Searched, Split> {
  const balanced = balanceLines(problem);
  if (!balanced) return yield* growRank(problem, context);
  const { restore, gain } = balanced;
  const tolerance = Math.max(context.tolerance / gain, 1e-12);
  const found = yield* mapPoints(growRank(balanced.problem, { ...context, tolerance }), ({ X, threshold }) => ({
    X: restore(X),
    threshold: gain * threshold,
  }));
  const fit = new ReweightedFit(problem, restore(found.fit.X));
  const rank = fit.X.s.length;
  // Scaling also magnifies the noise and the outliers of the small lines, so the plain search may do better.
  const plain = yield* growRank(found.exact ? { ...problem, maxRank: rank } : problem, context);
  if (found.exact) {
    const misses = ({ residual }: ReweightedFit): number => countBeyond(residual, 100 * context.tolerance);
    const isAsGood = plain.exact && (plain.fit.X.s.length < rank || misses(plain.fit) <= misses(fit));
    return isAsGood ? plain : { fit, exact: true };
  }
  const isLeaner = rank < plain.fit.X.s.length && levelOf(problem, fit) < 2 * levelOf(problem, plain.fit);
  return isLeaner ? { fit, exact: levelOf(problem, fit) <= context.tolerance } : plain;
}
