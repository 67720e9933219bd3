/** Factors whose rows lie on the unit sphere, so that R R' is a correlation matrix. */
import { scaleRows } from '../../linalg/arithmetic.js';
import { type Matrix, set, zeros } from '../../linalg/matrix.js';

/** diag(U V'). */
export function rowDots(U: Matrix, V: Matrix): Float64Array {
  const dots = new Float64Array(U.rows);
  for (let j = 0, k = 0; j < U.cols; j++) for (let i = 0; i < U.rows; i++, k++) dots[i] += U.data[k] * V.data[k];
  return dots;
}

/** R with its rows normalised. A row of zeros becomes a coordinate vector. */
export function unitRows(R: Matrix): Matrix {
  if (R.cols === 0) return unitRows(zeros(R.rows, 1));
  const inverseLengths = rowDots(R, R).map((square) => (square > 1e-280 ? 1 / Math.sqrt(square) : 0));
  const unit = scaleRows(R, inverseLengths);
  inverseLengths.forEach((inverse, i) => inverse === 0 && set(unit, i, i % R.cols, 1));
  return unit;
}
