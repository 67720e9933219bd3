/** Products in plain loops. Converting to ml-matrix's rows and back would cost more than these loops do. */
import { type Matrix, transpose } from '../matrix.js';
import type { Products, TriangularUse } from './backend.js';

function scaleInPlace(beta: number, y: Float64Array): void {
  if (beta === 0) y.fill(0);
  else if (beta !== 1) for (let i = 0; i < y.length; i++) y[i] *= beta;
}

/** C += alpha A'B, whose inner loop runs down a column of each. */
function addInnerProducts(alpha: number, A: Matrix, B: Matrix, C: Float64Array, lowerOnly: boolean): void {
  const { rows: depth, cols: m, data: a } = A;
  const b = B.data;
  for (let j = 0; j < B.cols; j++) {
    for (let i = lowerOnly ? j : 0; i < m; i++) {
      let total = 0;
      for (let k = 0, p = i * depth, q = j * depth; k < depth; k++) total += a[p + k] * b[q + k];
      C[i + j * m] += alpha * total;
    }
  }
}

type ColumnAction = (L: Matrix, x: Float64Array, transposed: boolean) => void;

const substitute: ColumnAction = ({ rows: n, data: L }, x, transposed) => {
  for (let step = 0; step < n; step++) {
    const j = transposed ? n - 1 - step : step;
    if (transposed) for (let i = j + 1; i < n; i++) x[j] -= L[i + j * n] * x[i];
    x[j] /= L[j + j * n];
    if (!transposed) for (let i = j + 1; i < n; i++) x[i] -= L[i + j * n] * x[j];
  }
};

const multiplyColumn: ColumnAction = ({ rows: n, data: L }, x, transposed) => {
  for (let step = 0; step < n; step++) {
    const j = transposed ? step : n - 1 - step;
    if (!transposed) for (let i = j + 1; i < n; i++) x[i] += L[i + j * n] * x[j];
    x[j] *= L[j + j * n];
    if (transposed) for (let i = j + 1; i < n; i++) x[j] += L[i + j * n] * x[i];
  }
};

/** Reduces every variant to a lower triangle on the left: each of the three flags is one transposition. */
function onColumns(action: ColumnAction): (T: Matrix, B: Matrix, use: TriangularUse) => void {
  return (T, B, { upper = false, transposed = false, right = false }) => {
    const L = upper ? transpose(T) : T;
    const X = right ? transpose(B) : B;
    const flipped = (upper !== transposed) !== right;
    for (let j = 0; j < X.cols; j++) action(L, X.data.subarray(j * X.rows, (j + 1) * X.rows), flipped);
    if (right) B.data.set(transpose(X).data);
  };
}

export const portableProducts: Products = {
  gemm(transA, transB, alpha, A, B, beta, C) {
    scaleInPlace(beta, C.data);
    addInnerProducts(alpha, transA ? A : transpose(A), transB ? transpose(B) : B, C.data, false);
  },
  gemv(trans, alpha, A, x, beta, y) {
    scaleInPlace(beta, y);
    if (trans) addInnerProducts(alpha, A, { rows: x.length, cols: 1, data: x }, y, false);
    else for (let j = 0, k = 0; j < A.cols; j++) for (let i = 0; i < A.rows; i++) y[i] += alpha * x[j] * A.data[k++];
  },
  syrk(trans, alpha, A, beta, C) {
    const columns = trans ? A : transpose(A);
    scaleInPlace(beta, C.data);
    addInnerProducts(alpha, columns, columns, C.data, true);
  },
  solveTriangular: onColumns(substitute),
  multiplyTriangular: onColumns(multiplyColumn),
};
