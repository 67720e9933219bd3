/** The half-sweep of alternating least squares: a ridge regression per column of a sparse matrix. */
import { type Matrix, setBlock, zeros } from '../linalg/matrix.js';
import type { Columns } from '../linalg/sparse-pattern.js';
import { HEARTBEAT, type Steps } from './steps.js';

/** Multiplications between two pauses. */
const WORK_PER_PAUSE = 1e9;

/**
 * The R that minimises |M - offsets 1' - design R'|^2 over the listed entries of M, plus sum ridge_l |column l of R|^2.
 * For the rows of M, pass its transpose.
 */
export function* regressColumns(
  M: Columns,
  design: Matrix,
  ridge: Float64Array,
  offsets?: Float64Array,
): Steps<Matrix> {
  const regression = { design, ridge, offsets };
  const rank = design.cols;
  const work = (M.count + M.cols * rank) * rank ** 2;
  const chunk = Math.ceil(M.cols / Math.ceil((1 + work) / WORK_PER_PAUSE));
  if (chunk === M.cols) return M.regress(regression, 0, M.cols);
  const R = zeros(M.cols, rank);
  for (let first = 0; first < M.cols; first += chunk) {
    setBlock(R, first, 0, M.regress(regression, first, Math.min(M.cols, first + chunk)));
    yield HEARTBEAT;
  }
  return R;
}
