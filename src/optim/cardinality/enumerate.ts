/** Tries every support of a convex quadratic with no constraints, growing one Cholesky factor along the way. */
import { scale } from '../../linalg/vector.js';
import { HEARTBEAT, type Steps } from '../steps.js';
import { binomial } from './branch-and-bound.js';
import { DEPENDENT, type QuadraticColumns } from './sweep.js';

/** About half a second of arithmetic. */
const MOST_WORK = 2e8;

/** The state after some entries were chosen: for each later entry its pivot, its slope, and its part of the factor. */
interface Level {
  pivots: Float64Array;
  slopes: Float64Array;
  factor: Float64Array;
}

/** Fills in level `depth + 1`, for the entries after j, once j has been chosen. */
function eliminate(levels: Level[], depth: number, j: number, column: Float64Array): void {
  const { pivots, slopes } = levels[depth];
  const next = levels[depth + 1];
  const { factor } = next;
  const n = column.length;
  for (let i = j + 1; i < n; i++) factor[i] = column[i];
  for (let d = 1; d <= depth; d++) {
    const earlier = levels[d].factor;
    const weight = earlier[j];
    for (let i = j + 1; i < n; i++) factor[i] -= weight * earlier[i];
  }
  const inverseRoot = 1 / Math.sqrt(pivots[j]);
  const step = slopes[j] * inverseRoot;
  for (let i = j + 1; i < n; i++) {
    const entry = (factor[i] *= inverseRoot);
    next.pivots[i] = pivots[i] - entry * entry;
    next.slopes[i] = slopes[i] - step * entry;
  }
}

/** The best support of at most `count` entries, or undefined if there are too many to try. */
export function* enumerateSupports(quadratic: QuadraticColumns, count: number): Steps<Int32Array | undefined> {
  const { c, diagonal } = quadratic;
  const n = c.length;
  const deepest = Math.min(count, n);
  const widest = Math.min(deepest, n >> 1);
  if (binomial(n, widest) * (widest + 8) * (deepest > widest ? n : 1) > MOST_WORK || (count > 1 && n > 2000))
    return undefined;
  const levels: Level[] = Array.from({ length: deepest + 1 }, () => ({
    pivots: diagonal.slice(),
    slopes: scale(-1, c),
    factor: new Float64Array(n),
  }));
  const chosen = new Int32Array(deepest);
  let [best, most] = [new Int32Array(0), 0];

  function visit(depth: number, j: number, gainBefore: number): void {
    const { pivots, slopes } = levels[depth];
    if (!(pivots[j] > DEPENDENT * diagonal[j])) return;
    const gain = gainBefore + (slopes[j] * slopes[j]) / pivots[j];
    chosen[depth] = j;
    if (gain > most * (1 + 1e-14)) [best, most] = [chosen.slice(0, depth + 1), gain];
    if (depth + 1 === deepest) return;
    eliminate(levels, depth, j, quadratic.column(j));
    for (let i = j + 1; i < n; i++) visit(depth + 1, i, gain);
  }

  for (let j = 0; j < n && deepest > 0; j++) {
    visit(0, j, 0);
    yield HEARTBEAT;
  }
  return best;
}
