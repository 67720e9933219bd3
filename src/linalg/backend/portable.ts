/** The backend for machines with no BLAS: ml-matrix, on data scaled into the range where it is reliable. */
import {
  type AbstractMatrix,
  CholeskyDecomposition,
  EigenvalueDecomposition,
  LuDecomposition,
  Matrix as MlMatrix,
  SingularValueDecomposition,
} from 'ml-matrix';
import { balance } from '../balance.js';
import { type Matrix, identity, matrixOf, mirrorLower, toRows, zeros } from '../matrix.js';
import type { Backend, Complex } from './backend.js';
import { householderQr } from './householder.js';
import { portableProducts } from './portable-products.js';
import { francisSchur, schurEigenvalues } from './portable-schur.js';

function toMl(A: Matrix): MlMatrix {
  return new MlMatrix(toRows(A));
}

function fromMl(A: AbstractMatrix, cols: number = A.columns): Matrix {
  return matrixOf(A.rows, cols, (i, j) => A.get(i, j));
}

/**
 * Divides A by a power of two near its largest entry, in place, and returns that power. Entries whose squares would
 * underflow become zero: they are far below the rounding error of any result.
 */
function normalize(A: Matrix): number {
  const largest = A.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = largest === 0 ? 1 : 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
  A.data.set(A.data.map((value) => (Math.abs(value / unit) < 1e-140 ? 0 : value / unit)));
  return unit;
}

export const portableBackend: Backend = {
  name: 'portable',
  setThreads: () => undefined,
  ...portableProducts,
  cholesky(A) {
    if (A.data.some(Number.isNaN)) return false;
    const decomposition = new CholeskyDecomposition(toMl(mirrorLower(A)));
    A.data.set(fromMl(decomposition.lowerTriangularMatrix).data);
    return decomposition.isPositiveDefinite();
  },
  invertCholesky(L) {
    const inverse = identity(L.rows);
    portableProducts.solveTriangular(L, inverse, {});
    portableProducts.syrk(true, 1, inverse, 0, L);
  },
  lu(A) {
    const decomposition = new LuDecomposition(toMl(A));
    return decomposition.isSingular() ? null : (B) => B.data.set(fromMl(decomposition.solve(toMl(B))).data);
  },
  qr: householderQr,
  symmetricEigen(A, count, withVectors) {
    const unit = normalize(mirrorLower(A));
    const decomposition = new EigenvalueDecomposition(toMl(A), { assumeSymmetric: true });
    return {
      values: Float64Array.from(decomposition.realEigenvalues.slice(0, count), (value) => value * unit),
      vectors: fromMl(decomposition.eigenvectorMatrix, withVectors ? count : 0),
    };
  },
  svd(A, withVectors) {
    const unit = normalize(A);
    const decomposition = new SingularValueDecomposition(toMl(A), {
      computeLeftSingularVectors: withVectors,
      computeRightSingularVectors: withVectors,
    });
    return {
      U: withVectors ? fromMl(decomposition.leftSingularVectors) : zeros(A.rows, 0),
      s: Float64Array.from(decomposition.diagonal, (value) => value * unit),
      V: withVectors ? fromMl(decomposition.rightSingularVectors) : zeros(A.cols, 0),
    };
  },
  eigenvalues(A) {
    const coarse = normalize(A);
    balance(A);
    const unit = coarse * normalize(A);
    return schurEigenvalues(francisSchur(A).T).map(([re, im]): Complex => [re * unit, im * unit]);
  },
  schur(A) {
    const unit = normalize(A);
    const { T, Z } = francisSchur(A);
    return { T: { ...T, data: T.data.map((value) => value * unit) }, Z };
  },
};
