/**
 * Finds low-rank structure in a residual. Once its rows and columns are scaled to equal energy, noise has no singular
 * value above sqrt(rows) + sqrt(cols), however uneven the sampling (Landa, Zhang and Kluger, 2022).
 */
import { scaleColumns, scaleRows } from '../../linalg/arithmetic.js';
import type { BlockOperator } from '../../linalg/block-operator.js';
import { type Factors, type LowRank, combineFactors, factorSvd } from '../../linalg/low-rank.js';
import { type Matrix, asColumn } from '../../linalg/matrix.js';
import type { Random } from '../../linalg/random.js';
import type { Positions } from '../../linalg/sparse-pattern.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { countAbove, dot, hadamard, mean } from '../../linalg/vector.js';
import { SpectralTracker } from '../../optim/spectral-prox.js';
import type { Steps } from '../../optim/steps.js';
import type { EntrySampling } from '../low-rank/entry-sampling.js';

/** How far above the edge of the noise a singular value must stand. */
const MARGIN = 1.05;
/** Components sought at first. The search widens while all of them are evident. */
const FIRST_BLOCK = 12;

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
  let top = yield* tracker.leading(whitened, count, { tolerance: 0.1, maxPasses: 4 });
  // A weak component takes more passes to rise out of the noise.
  if (top.s[0] <= edge) top = yield* tracker.leading(whitened, least, { tolerance: 0.02, maxPasses: 12 });
  while (countAbove(top.s, edge) === count && count < most) {
    count = Math.min(most, 2 * count);
    top = yield* tracker.leading(whitened, count, { tolerance: 0.1, maxPasses: 4 });
  }
  const evident = countAbove(top.s, edge);
  const { U, s, V } = truncate(top, Math.max(least, evident));
  // Undo the scaling, and allow for how often each line was sampled.
  const [rowWeights, colWeights] = [left, right].map((scales, side) =>
    scales.map((scale, line) => 1 / (scale * (A.pattern.lineCounts[side][line] + 1))),
  );
  return { evident, components: { L: scaleRows(scaleColumns(U, s), rowWeights), R: scaleRows(V, colWeights) } };
}

/** X plus the multiple of `components` that best fits the residual of X. */
export function addComponents(A: EntrySampling, X: LowRank, residual: Float64Array, components: Factors): Svd {
  const image = A.pattern.peek(components);
  return factorSvd(combineFactors(1, X, dot(image, residual) / dot(image, image) || 0, components));
}
