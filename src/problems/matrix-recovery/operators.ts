/** The measurements that a request may name, beyond plain entries. */
import { denseOperator, toMatrix } from '../../linalg/block-operator.js';
import { CosineTransform } from '../../linalg/dct.js';
import { asFactors, fromFactors } from '../../linalg/low-rank.js';
import { type Matrix, reshape, transpose } from '../../linalg/matrix.js';
import { type LinearOperator, estimateNorm, matrixOperator } from '../../linalg/operator.js';
import { multiply, multiplyNT, multiplyTN } from '../../linalg/products.js';
import { Random } from '../../linalg/random.js';
import { type AnyMatrix, toDense } from '../../linalg/sparse.js';
import { type Svd, compactSvd } from '../../linalg/svd.js';
import type { EntrySampling } from '../low-rank/entry-sampling.js';
import type { Measurement } from '../low-rank/measurement.js';

/** Defers work that `prepare` must not do. */
export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** From a map on the entries of X as they are stored, column by column. */
export function vectorMeasurement(map: LinearOperator, rows: number, cols: number): Measurement {
  return {
    rows,
    cols,
    count: map.rows,
    measure: (X, out) => map.apply(fromFactors(X).data, out),
    measureDense: (X) => map.apply(X.data),
    adjoint: (y) => denseOperator(reshape(map.adjoint(y), rows, cols)),
    // The power method errs low.
    norm: once(() => 1.03 * estimateNorm(map, new Random(1), 1e-4)),
  };
}

/** A acts on the entries of X row by row. */
export function matrixMeasurement(A: AnyMatrix, rows: number, cols: number): Measurement {
  const byRow = matrixOperator(A);
  const map: LinearOperator = {
    ...byRow,
    apply: (x, out) => byRow.apply(transpose(reshape(x, rows, cols)).data, out),
    adjoint: (y) => transpose(reshape(byRow.adjoint(y), cols, rows)).data,
  };
  return vectorMeasurement(map, rows, cols);
}

/** D X, column by column. */
export function regressionMeasurement(given: AnyMatrix, cols: number): Measurement {
  const D = once(() => toDense(given));
  const design = once(() => compactSvd(D()));
  const count = given.rows * cols;
  return {
    rows: given.cols,
    cols,
    count,
    design,
    measure(X, out = new Float64Array(count)) {
      const { L, R } = asFactors(X);
      return multiplyNT(multiply(D(), L), R, reshape(out, given.rows, cols)).data;
    },
    measureDense: (X) => multiply(D(), X).data,
    adjoint: (y) => ({
      rows: given.cols,
      cols,
      times: (B) => multiplyTN(D(), multiply(reshape(y, given.rows, cols), B)),
      transposeTimes: (B) => multiplyTN(reshape(y, given.rows, cols), multiply(D(), B)),
      dense: () => multiplyTN(D(), reshape(y, given.rows, cols)),
    }),
    norm: () => design().s[0],
  };
}

/** A measurement that reads entries of X in some orthonormal basis, where it is a completion problem. */
export interface Sampled {
  entries: EntrySampling;
  /** Brings a matrix back from that basis. */
  restore<X extends Svd>(X: X): X;
}

/** Entries of C X C', for the cosine transforms C of the two sizes. X stays factored. */
export function dctMeasurement(entries: EntrySampling): { A: Measurement; sampled: Sampled } {
  const { rows, cols, count } = entries;
  const [left, right] = [rows, cols].map((size) => once(() => new CosineTransform(size)));
  const bothWays = (X: Matrix, way: 'forward' | 'inverse'): Matrix =>
    transpose(right()[way](transpose(left()[way](X))));
  const A: Measurement = {
    rows,
    cols,
    count,
    measure(X, out) {
      const { L, R } = asFactors(X);
      return entries.measure({ L: left().forward(L), R: right().forward(R) }, out);
    },
    measureDense: (X) => entries.measureDense(bothWays(X, 'forward')),
    adjoint(y) {
      const Y = entries.adjoint(y);
      return {
        rows,
        cols,
        times: (B) => left().inverse(Y.times(right().forward(B))),
        transposeTimes: (B) => right().inverse(Y.transposeTimes(left().forward(B))),
        dense: () => bothWays(toMatrix(Y), 'inverse'),
      };
    },
    norm: () => 1,
  };
  return { A, sampled: { entries, restore: (X) => ({ ...X, U: left().inverse(X.U), V: right().inverse(X.V) }) } };
}
