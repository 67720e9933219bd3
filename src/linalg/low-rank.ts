/** Low-rank matrices held as thin factors. Nothing here forms the product but `fromFactors`. */
import { frobenius, scaleColumns, scaleRows, scaled } from './arithmetic.js';
import { type Matrix, blockMatrix, column, columnRange, zeros } from './matrix.js';
import { multiply, multiplyNT } from './products.js';
import { qr } from './qr.js';
import { type Svd, svd } from './svd.js';

/** The matrix L R'. */
export interface Factors {
  readonly L: Matrix;
  readonly R: Matrix;
}

/** Either form of a low-rank matrix. */
export type LowRank = Factors | Svd;

export function asFactors(X: LowRank): Factors {
  return 'L' in X ? X : { L: scaleColumns(X.U, X.s), R: X.V };
}

/** L = U sqrt(s) and R = V sqrt(s), for which (|L|^2 + |R|^2) / 2 is the nuclear norm. */
export function balancedFactors({ U, s, V }: Svd): Factors {
  const roots = s.map(Math.sqrt);
  return { L: scaleColumns(U, roots), R: scaleColumns(V, roots) };
}

/** The first `count` columns of each factor, uncopied. */
export function leadingFactors({ L, R }: Factors, count: number): Factors {
  return { L: columnRange(L, 0, count), R: columnRange(R, 0, count) };
}

/** diag(left) X diag(right). */
export function scaleLines(X: LowRank, left: Float64Array, right: Float64Array): Factors {
  const { L, R } = asFactors(X);
  return { L: scaleRows(L, left), R: scaleRows(R, right) };
}

/** The zero matrix, of rank 0. */
export function zeroSvd(rows: number, cols: number): Svd {
  return { U: zeros(rows, 0), s: new Float64Array(0), V: zeros(cols, 0) };
}

/** The dense matrix. */
export function fromFactors(X: LowRank): Matrix {
  const { L, R } = asFactors(X);
  return multiplyNT(L, R);
}

/** alpha X + beta Y, with the factors side by side. */
export function combineFactors(alpha: number, X: LowRank, beta: number, Y: LowRank): Factors {
  const [x, y] = [asFactors(X), asFactors(Y)];
  return { L: blockMatrix([[scaled(alpha, x.L), scaled(beta, y.L)]]), R: blockMatrix([[x.R, y.R]]) };
}

/**
 * The singular value decomposition of L R', with a triplet per column of the factors, if the shape has room. If it
 * has, `out` may give the storage of U and V, which may be that of L and R.
 */
export function factorSvd({ L, R }: Factors, out?: Factors): Svd {
  const [left, right] = [qr(L), qr(R)];
  const { U, s, V } = svd(multiplyNT(left.R, right.R));
  return { U: multiply(left.Q, U, out?.L), s, V: multiply(right.Q, V, out?.R) };
}

/** |X - Y| in the Frobenius norm, by QR: expanding the square would cancel below 1e-8. */
export function factorDistance(X: LowRank, Y: LowRank): number {
  const { L, R } = combineFactors(1, X, -1, Y);
  return frobenius(multiplyNT(qr(L, { q: 'none' }).R, qr(R, { q: 'none' }).R));
}

/** The entries of X at the given positions, in any order. */
export function entriesAt(X: LowRank, rowIndex: Int32Array, colIndex: Int32Array): Float64Array {
  const { L, R } = asFactors(X);
  const entries = new Float64Array(rowIndex.length);
  for (let l = 0; l < L.cols; l++) {
    const [left, right] = [column(L, l), column(R, l)];
    for (let k = 0; k < entries.length; k++) entries[k] += left[rowIndex[k]] * right[colIndex[k]];
  }
  return entries;
}
