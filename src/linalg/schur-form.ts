/** What a real Schur form A = Z T Z' makes cheap: complex shifted solves and eigenvectors, at O(n^2) each. */
import type { Complex, Schur } from './backend/backend.js';
import { schurEigenvalues } from './backend/portable-schur.js';
import type { ComplexMatrix, ComplexVector } from './complex.js';
import { type Matrix, get, matrixOf, set, zeros } from './matrix.js';
import { multiply } from './products.js';
import { maxAbs, scale } from './vector.js';

export { schurEigenvalues };

/** The first row of the diagonal block of T that holds row k. */
export function blockStart(T: Matrix, k: number): number {
  return k > 0 && get(T, k, k - 1) !== 0 ? k - 1 : k;
}

/** The Schur form of A'. Its eigenvalues stand in the reverse order. */
export function transposeSchur({ T, Z }: Schur): Schur {
  const last = T.rows - 1;
  return {
    T: matrixOf(T.rows, T.rows, (i, j) => get(T, last - j, last - i)),
    Z: matrixOf(T.rows, T.rows, (i, j) => get(Z, i, last - j)),
  };
}

/** x_k = (re + i im) / (pivotRe + i pivotIm), where x keeps its imaginary parts `n` places on. */
function divideInto(
  x: Float64Array,
  k: number,
  n: number,
  re: number,
  im: number,
  pivotRe: number,
  pivotIm: number,
): void {
  const squared = pivotRe * pivotRe + pivotIm * pivotIm;
  x[k] = (re * pivotRe + im * pivotIm) / squared;
  x[k + n] = (im * pivotRe - re * pivotIm) / squared;
}

/**
 * X = inv(alpha I + beta T) X, in place, by back substitution through the diagonal blocks of T. A pivot smaller than
 * `floor` is replaced by it.
 */
export function solveShifted(
  T: Matrix,
  alpha: Complex,
  beta: Complex,
  X: ComplexMatrix,
  floor: number = 0,
): ComplexMatrix {
  const { rows: n, data: t } = T;
  const [ar, ai] = alpha;
  const [br, bi] = beta;
  const x = X.data;
  for (let at = 0; at < x.length; at += 2 * n) {
    for (let last = n - 1, first; last >= 0; last = first - 1) {
      first = blockStart(T, last);
      const dr = ar + br * t[last * (n + 1)];
      const di = ai + bi * t[last * (n + 1)];
      const vr = x[at + last];
      const vi = x[at + last + n];
      if (first === last) {
        divideInto(x, at + last, n, vr, vi, Math.abs(dr) + Math.abs(di) < floor ? floor : dr, di);
      } else {
        // Cramer's rule on [c, beta above; beta below, d] with the right-hand side [u; v].
        const cr = ar + br * t[first * (n + 1)];
        const ci = ai + bi * t[first * (n + 1)];
        const above = t[first + last * n];
        const below = t[last + first * n];
        const ur = x[at + first];
        const ui = x[at + first + n];
        const least = floor * (Math.abs(above) + Math.abs(below));
        const detIm = cr * di + ci * dr - 2 * br * bi * above * below;
        let detRe = cr * dr - ci * di - (br * br - bi * bi) * above * below;
        if (Math.abs(detRe) + Math.abs(detIm) < least) detRe = least;
        const topRe = dr * ur - di * ui - above * (br * vr - bi * vi);
        const topIm = dr * ui + di * ur - above * (br * vi + bi * vr);
        const bottomRe = cr * vr - ci * vi - below * (br * ur - bi * ui);
        const bottomIm = cr * vi + ci * vr - below * (br * ui + bi * ur);
        divideInto(x, at + first, n, topRe, topIm, detRe, detIm);
        divideInto(x, at + last, n, bottomRe, bottomIm, detRe, detIm);
      }
      for (let k = first; k <= last; k++) {
        const re = br * x[at + k] - bi * x[at + k + n];
        const im = br * x[at + k + n] + bi * x[at + k];
        for (let i = 0; i < first; i++) {
          x[at + i] -= re * t[i + k * n];
          x[at + i + n] -= im * t[i + k * n];
        }
      }
    }
  }
  return X;
}

/** X = inv(z I - T) X, in place. */
export function applyResolvent(T: Matrix, z: Complex, X: ComplexMatrix, floor?: number): ComplexMatrix {
  return solveShifted(T, z, [-1, 0], X, floor);
}

/** An x with A x = value x, for the eigenvalue at row k of T. A long Jordan chain overflows, and gives NaN. */
export function eigenvector({ T, Z }: Schur, k: number, value: Complex): ComplexVector {
  const x = zeros(T.rows, 2);
  set(x, blockStart(T, k), 0, 1);
  applyResolvent(T, value, x, Number.EPSILON * (maxAbs(T.data) || 1));
  scale(1 / maxAbs(x.data), x.data, x.data);
  return multiply(Z, x);
}

/** A y with A' y = value y (no conjugate), for the eigenvalue at row k of T. */
export function leftEigenvector(form: Schur, k: number, value: Complex): ComplexVector {
  return eigenvector(transposeSchur(form), form.T.rows - 1 - k, value);
}
