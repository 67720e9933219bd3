/**
 * Finds low-rank structure in a residual. Once its rows and columns are scaled to equal energy, noise has no singular
 * value above sqrt(rows) + sqrt(cols), however uneven the sampling (Landa, Zhang and Kluger, 2022).
 */
import type { BlockOperator } from '../../linalg/block-operator.js';
import { type Factors, type LowRank, asFactors, combineFactors, factorSvd, scaleLines } from '../../linalg/low-rank.js';
import { type Matrix, asColumn, column } from '../../linalg/matrix.js';
import type { Random } from '../../linalg/random.js';
import type { Positions } from '../../linalg/sparse-pattern.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { countAbove, dot, hadamard, mean, norm, range, sum } from '../../linalg/vector.js';
import { SpectralTracker } from '../../optim/spectral-prox.js';
import type { Steps } from '../../optim/steps.js';
import type { EntrySampling } from '../low-rank/entry-sampling.js';
import { density, oversampling } from '../low-rank/sampling.js';
import { type CompletionProblem, mustFit } from './problem.js';

/** How far above the edge of the noise a singular value must stand. */
const MARGIN = 1.05;
const LOPSIDED = 1.35;
/** Components sought at first. The search widens while all of them are evident. */
const FIRST_BLOCK = 12;

/** Among no more entries than this, nothing can stand out. */
export const TINY = 400;

/** What a fit of some rank leaves of the data. */
export interface Leftover {
  residual: Float64Array;
  rank: number;
}

/** The squared scales that bring lines of these energies to `total`. */
function balance({ data: energy }: Matrix, total: number): Float64Array {
  // A line that is fitted already must not have its rounding error blown up.
  const damping = 0.02 * mean(energy);
  return energy.map((value) => total / (value + damping));
}

/** Writes the entries of diag(left) S diag(right), where S has `values` at the positions. */
function scaleEntries(
  { rowIndex, colIndex }: Positions,
  values: Float64Array,
  left: Float64Array,
  right: Float64Array,
  out: Float64Array,
): void {
  for (let k = 0; k < out.length; k++) out[k] = left[rowIndex[k]] * values[k] * right[colIndex[k]];
}

interface Whitened {
  matrix: BlockOperator;
  /** The scales of the rows and of the columns. */
  left: Float64Array;
  right: Float64Array;
  /** The level above which a singular value is not noise. */
  edge: number;
}

function whiten(A: EntrySampling, { residual, rank }: Leftover): Whitened {
  const [height, width] = A.pattern.lineCounts.map((counts) => countAbove(counts, 0));
  const squares = A.pattern.computedOperator((out) => hadamard(residual, residual, out));
  let left: Float64Array = new Float64Array(A.rows);
  let right: Float64Array = new Float64Array(A.cols).fill(1);
  for (let round = 0; round < 2; round++) {
    left = balance(squares.times(asColumn(right)), width);
    right = balance(squares.transposeTimes(asColumn(left)), height);
  }
  [left, right] = [left.map(Math.sqrt), right.map(Math.sqrt)];
  const matrix = A.pattern.computedOperator((out) => scaleEntries(A.pattern.positions, residual, left, right, out));
  // The fit leaves the same energy to `rank` fewer dimensions on each side.
  const spread = (lines: number): number => 1 / Math.sqrt(Math.max(1, lines - rank));
  return { matrix, left, right, edge: MARGIN * Math.sqrt(height * width) * (spread(height) + spread(width)) };
}

export interface Detected {
  /** How many components stand out of the noise. */
  evident: number;
  /** An estimate of those, up to a factor; and of the next ones, if more were asked for. */
  components: Factors;
}

/** Estimates from `least` to `most` components of a residual that is not zero. */
export function* detectComponents(
  A: EntrySampling,
  leftover: Leftover,
  [least, most]: [number, number],
  random: Random,
): Steps<Detected> {
  const { matrix: whitened, left, right, edge } = whiten(A, leftover);
  const tracker = new SpectralTracker(random);
  let count = Math.min(most, Math.max(least, FIRST_BLOCK));
  let top = yield* tracker.leading(whitened, count, { tolerance: 0.1, maxPasses: 3 });
  // A weak component takes more passes to rise out of the noise.
  if (top.s[0] <= edge) top = yield* tracker.leading(whitened, least, { tolerance: 0.02, maxPasses: 12 });
  while (countAbove(top.s, edge) === count && count < most) {
    count = Math.min(most, 2 * count);
    top = yield* tracker.leading(whitened, count, { tolerance: 0.1, maxPasses: 4 });
  }
  const evident = countAbove(top.s, edge);
  const found = truncate(top, Math.max(least, evident));
  // Undo the scaling, and allow for how often each line was sampled.
  const [rowWeights, colWeights] = [left, right].map((scales, side) =>
    scales.map((scale, line) => 1 / (scale * (A.pattern.lineCounts[side][line] + 1))),
  );
  return { evident, components: scaleLines(found, rowWeights, colWeights) };
}

/**
 * Whether some component has a mean square on the observed entries unlike that on all entries: it follows the pattern
 * of the gaps, or hides in them. What stands out of a residual may then be an echo of a stronger component.
 */
export function isLopsided(A: EntrySampling, X: LowRank): boolean {
  const { L, R } = asFactors(X);
  const [left, right] = [L, R].map((factor) => ({ ...factor, data: hadamard(factor.data, factor.data) }));
  const seen = A.pattern.computedOperator((out) => out.fill(1)).times(right);
  return range(L.cols).some((l) => {
    const whole = sum(column(left, l)) * sum(column(right, l));
    const ratio = dot(column(left, l), column(seen, l)) / (density(A) * whole);
    return Math.max(ratio, 1 / ratio) > LOPSIDED;
  });
}

/** Whether a fit is close and well sampled enough for a further component to show in its residual. */
export function isTelling(A: EntrySampling, b: Float64Array, rank: number, error: number): boolean {
  return error < 0.3 * norm(b) && oversampling(A, rank) > 3;
}

/** Whether a fit leaves nothing but noise, so that a method which seeks an exact fit would raise its rank in vain. */
export function* leavesOnlyNoise(problem: CompletionProblem, leftover: Leftover, random: Random): Steps<boolean> {
  const { A, b } = problem;
  if (mustFit(problem) || A.count <= TINY || !isTelling(A, b, leftover.rank, norm(leftover.residual))) return false;
  return (yield* detectComponents(A, leftover, [1, 1], random)).evident === 0;
}

/** X plus the multiple of `components` that best fits the residual of X. */
export function addComponents(A: EntrySampling, X: LowRank, residual: Float64Array, components: Factors): Svd {
  const image = A.pattern.peek(components);
  return factorSvd(combineFactors(1, X, dot(image, residual) / dot(image, image) || 0, components));
}
