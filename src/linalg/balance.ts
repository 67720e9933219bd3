import { type Matrix, get, set } from './matrix.js';

/**
 * Evens out rows and columns by a similarity with powers of two, in place, which sharpens small eigenvalues:
 * A becomes inv(S) A S, and the diagonal of S is returned. Only the first `count` coordinates are scaled.
 */
export function balance(A: Matrix, count: number = A.rows): Float64Array {
  const factors = new Float64Array(count).fill(1);
  for (let changed = true, pass = 0; changed && pass < 50; pass++) {
    changed = false;
    for (let k = 0; k < count; k++) {
      let down = 0;
      let across = 0;
      for (let i = 0; i < A.rows; i++) down += i === k ? 0 : Math.abs(get(A, i, k));
      for (let j = 0; j < A.cols; j++) across += j === k ? 0 : Math.abs(get(A, k, j));
      const factor = 2 ** Math.round(Math.log2(across / down) / 2);
      if (!(down * factor + across / factor < 0.95 * (down + across))) continue;
      changed = true;
      factors[k] *= factor;
      for (let i = 0; i < A.rows; i++) if (i !== k) set(A, i, k, get(A, i, k) * factor);
      for (let j = 0; j < A.cols; j++) if (j !== k) set(A, k, j, get(A, k, j) / factor);
    }
  }
  return factors;
}
