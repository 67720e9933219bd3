/** Makes a matrix that should be symmetric exactly so, or names the entry that is not. */
import { type Matrix, get, set, zeros } from '../linalg/matrix.js';
import {
  type AnyMatrix,
  type SparseMatrix,
  fromTriplets,
  isSparse,
  storedValues,
  transposeSparse,
} from '../linalg/sparse.js';
import { reject } from './input-error.js';

/** Whether two entries that should be equal differ by rounding alone, in a matrix whose largest entry is `largest`. */
export function agreeToRounding(a: number, b: number, largest: number): boolean {
  return Math.abs(a - b) <= 1e-8 * Math.max(Math.abs(a), Math.abs(b)) + 1e-10 * largest;
}

/** Merges entry (i, j) with entry (j, i). NaN is an entry that was not given. */
type Merge = (value: number, mirrored: number, i: number, j: number) => number;

function symmetricDense(A: Matrix, merge: Merge): Matrix {
  const S = zeros(A.rows);
  for (let i = 0; i < A.rows; i++) {
    for (let j = i; j < A.rows; j++) {
      const value = merge(get(A, i, j), get(A, j, i), i, j);
      set(S, i, j, value);
      set(S, j, i, value);
    }
  }
  return S;
}

function symmetricSparse(A: SparseMatrix, merge: Merge): SparseMatrix {
  const T = transposeSparse(A);
  const rows: number[] = [];
  const cols: number[] = [];
  const values: number[] = [];
  // Both lists are sorted by position, so they are walked side by side.
  for (let a = 0, t = 0; a < A.values.length || t < T.values.length;) {
    let order = A.colIndex[a] - T.colIndex[t] || A.rowIndex[a] - T.rowIndex[t];
    if (Number.isNaN(order)) order = a < A.values.length ? -1 : 1;
    const [i, j] = order <= 0 ? [A.rowIndex[a], A.colIndex[a]] : [T.rowIndex[t], T.colIndex[t]];
    rows.push(i);
    cols.push(j);
    values.push(merge(order <= 0 ? A.values[a++] : NaN, order >= 0 ? T.values[t++] : NaN, i, j));
  }
  return fromTriplets(A.rows, A.cols, rows, cols, values);
}

/** `inRowsForm` lets an error point at the entry itself, which only that form can address. */
export function makeSymmetric(A: AnyMatrix, inRowsForm: boolean): AnyMatrix {
  const largest = storedValues(A).reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
  const merge: Merge = (value, mirrored, i, j) => {
    if (Number.isNaN(value)) return mirrored;
    if (Number.isNaN(mirrored)) return value;
    if (agreeToRounding(value, mirrored, largest)) return (value + mirrored) / 2;
    return reject(
      inRowsForm ? [i, j] : [],
      `is not symmetric: entry (${i}, ${j}) is ${value}, but entry (${j}, ${i}) is ${mirrored}`,
    );
  };
  return isSparse(A) ? symmetricSparse(A, merge) : symmetricDense(A, merge);
}
