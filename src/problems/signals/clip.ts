/** Projection on a ball of the spectral norm: the one decomposition that an iteration costs. */
import { scaleColumns, shiftDiagonal } from '../../linalg/arithmetic.js';
import { type Matrix, columnRange, zeros } from '../../linalg/matrix.js';
import { gemm, multiply, multiplyNT, multiplyTN, syrk } from '../../linalg/products.js';
import { svd } from '../../linalg/svd.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { countAbove } from '../../linalg/vector.js';

/** The Gram matrix loses singular values that are this far below the largest. */
const GRAM_RANGE = 1e-4;

/** The singular values of W with the vectors of its shorter side, accurate down to `level`. */
function shortSide(W: Matrix, level: number): { s: Float64Array; vectors: Matrix } {
  const wide = W.rows <= W.cols;
  const { values, vectors } = symmetricEigen(syrk(wide ? 'N' : 'T', 1, W, 0, zeros(Math.min(W.rows, W.cols))));
  const s = values.map((value) => Math.sqrt(Math.max(value, 0)));
  if (level >= GRAM_RANGE * s[0]) return { s, vectors };
  const exact = svd(W);
  return { s: exact.s, vectors: wide ? exact.U : exact.V };
}

/** U min(S, level) V' for W = U S V'. `out` must not be `W`. */
export function clip(W: Matrix, level: number, out: Matrix = zeros(W.rows, W.cols)): Matrix {
  const wide = W.rows <= W.cols;
  const { s, vectors } = shortSide(W, level);
  const above = columnRange(vectors, 0, countAbove(s, level));
  const cuts = scaleColumns(
    above,
    s.map((value) => level / value - 1),
  );
  if (2 * above.cols > s.length) {
    const filter = shiftDiagonal(multiplyNT(cuts, above), 1);
    return wide ? multiply(filter, W, out) : multiply(W, filter, out);
  }
  out.data.set(W.data);
  if (above.cols === 0) return out;
  return wide ? gemm('NN', 1, cuts, multiplyTN(above, W), 1, out) : gemm('NT', 1, multiply(W, above), cuts, 1, out);
}
