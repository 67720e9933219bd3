/**
 * Lyapunov equations by the method of Bartels and Stewart (1972): A X + X A' + Q = 0 in continuous time, and
 * A X A' - X + Q = 0 in discrete time, for a symmetric Q. X is not finite if the equation is singular.
 */
import { symmetrize } from './arithmetic.js';
import type { Complex, Schur } from './backend/backend.js';
import { type Matrix, get, zeros } from './matrix.js';
import { congruence, multiply, multiplyNT } from './products.js';
import { blockStart, schurEigenvalues, solveShifted } from './schur-form.js';

export type TimeDomain = 'continuous' | 'discrete';

/** The equation with the quasi-triangular T for A, a block of columns at a time from the right. */
function solveQuasiTriangular(T: Matrix, Q: Matrix, time: TimeDomain): Matrix {
  const n = T.rows;
  const values = schurEigenvalues(T);
  const X = zeros(n);
  const known = zeros(n, 2);
  const u = zeros(n, 2);
  for (let last = n - 1, first; last >= 0; last = first - 1) {
    first = blockStart(T, last);
    // With S the diagonal block and S' v = mu v, the two columns of a pair merge into the one complex column u = X v.
    // Here v = [1; ratio], and ratio is 0 for a block of one.
    const mu = values[first];
    const coupling = first < last ? get(T, last, first) : Infinity;
    const ratio: Complex = [(mu[0] - get(T, first, first)) / coupling, mu[1] / coupling];
    known.data.fill(0);
    for (let k = last + 1; k < n; k++) {
      const re = get(T, first, k) + ratio[0] * get(T, last, k);
      const im = ratio[1] * get(T, last, k);
      for (let i = 0; i < n; i++) {
        known.data[i] += re * X.data[i + k * n];
        known.data[i + n] += im * X.data[i + k * n];
      }
    }
    const carried = time === 'discrete' ? multiply(T, known, u) : known;
    for (let i = 0; i < n; i++) {
      u.data[i] = -carried.data[i] - get(Q, i, first) - ratio[0] * get(Q, i, last);
      u.data[i + n] = -carried.data[i + n] - ratio[1] * get(Q, i, last);
    }
    if (time === 'discrete') solveShifted(T, [-1, 0], mu, u);
    else solveShifted(T, mu, [1, 0], u);
    for (let i = 0; i < n; i++) {
      const second = first < last ? u.data[i + n] / ratio[1] : 0;
      X.data[i + last * n] = second;
      X.data[i + first * n] = u.data[i] - ratio[0] * second;
    }
  }
  return X;
}

/** Takes `schur(A)`, which serves any number of equations; `transposeSchur` of it gives the equation in A'. */
export function solveLyapunov({ T, Z }: Schur, Q: Matrix, time: TimeDomain): Matrix {
  return symmetrize(multiplyNT(multiply(Z, solveQuasiTriangular(T, congruence(Z, Q), time)), Z));
}
