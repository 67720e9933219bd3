/** Square linear systems by LU with partial pivoting. Null means a singular matrix. */
import { backend } from './backend/select.js';
import { type Matrix, asColumn, clone, identity } from './matrix.js';
import { allFinite } from './vector.js';

/** Factors A once, and returns the map from B to inv(A) B. */
function factorLu(A: Matrix): ((B: Matrix) => Matrix) | null {
  if (A.rows !== A.cols) throw new RangeError(`a ${A.rows} x ${A.cols} matrix is not square`);
  if (A.rows === 0) return clone;
  const solveInPlace = allFinite(A.data) ? backend().lu(clone(A)) : null;
  if (!solveInPlace) return null;
  return (B) => {
    if (B.rows !== A.rows) throw new RangeError(`a right-hand side of ${B.rows} rows does not fit order ${A.rows}`);
    const X = clone(B);
    if (X.cols > 0) solveInPlace(X);
    return X;
  };
}

export function solveLinear(A: Matrix, B: Matrix): Matrix | null {
  const X = factorLu(A)?.(B);
  return X && allFinite(X.data) ? X : null;
}

export function solveLinearVector(A: Matrix, b: Float64Array): Float64Array | null {
  return solveLinear(A, asColumn(b))?.data ?? null;
}

export function invert(A: Matrix): Matrix | null {
  return solveLinear(A, identity(A.rows));
}
