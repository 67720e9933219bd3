/** The narrow interface behind which the heavy arithmetic swaps. Only `linalg` calls it. */
import type { Matrix } from '../matrix.js';

export const BACKEND_NAMES = ['openblas', 'accelerate', 'portable'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export type Transposes = 'NN' | 'NT' | 'TN' | 'TT';

export type Complex = [re: number, im: number];

/** By default T is lower triangular, not transposed, and stands to the left of B. */
export interface TriangularUse {
  upper?: boolean;
  transposed?: boolean;
  right?: boolean;
}

export interface QrOptions {
  /** How much of Q to form: min(rows, cols) columns (the default), all of them, or none. */
  q?: 'thin' | 'full' | 'none';
  /** Choose columns so that the diagonal of R descends in modulus, which reveals the rank. */
  pivot?: boolean;
}

export interface Qr {
  Q: Matrix;
  /** Upper triangular, with min(rows, cols) rows. */
  R: Matrix;
  order: Int32Array;
}

export interface SymmetricEigen {
  values: Float64Array;
  /** One orthonormal column per value. */
  vectors: Matrix;
}

export interface Svd {
  U: Matrix;
  s: Float64Array;
  V: Matrix;
}

export interface Schur {
  /** Upper triangular but for a 2 x 2 diagonal block per conjugate pair. */
  T: Matrix;
  Z: Matrix;
}

export interface Products {
  /** Absent where a plain loop is as fast. */
  level1?: {
    dot(x: Float64Array, y: Float64Array): number;
    axpy(alpha: number, x: Float64Array, y: Float64Array): void;
  };
  gemm(transA: boolean, transB: boolean, alpha: number, A: Matrix, B: Matrix, beta: number, C: Matrix): void;
  gemv(trans: boolean, alpha: number, A: Matrix, x: Float64Array, beta: number, y: Float64Array): void;
  syrk(trans: boolean, alpha: number, A: Matrix, beta: number, C: Matrix): void;
  solveTriangular(T: Matrix, B: Matrix, use: TriangularUse): void;
  multiplyTriangular(T: Matrix, B: Matrix, use: TriangularUse): void;
}

/** Arguments are not empty, and are overwritten. */
export interface Decompositions {
  /** Leaves the factor in the lower triangle; false if A is not positive definite. */
  cholesky(A: Matrix): boolean;
  /** Leaves inv(L L') in the lower triangle. */
  invertCholesky(L: Matrix): void;
  /** A function that solves in place, or null if A is singular. */
  lu(A: Matrix): ((B: Matrix) => void) | null;
  qr(A: Matrix, options: QrOptions): Qr;
  /** The `count` smallest eigenvalues, ascending. */
  symmetricEigen(A: Matrix, count: number, withVectors: boolean): SymmetricEigen;
  /** For rows >= cols. */
  svd(A: Matrix, withVectors: boolean): Svd;
  eigenvalues(A: Matrix): Complex[];
  schur(A: Matrix): Schur;
}

export interface Backend extends Products, Decompositions {
  readonly name: BackendName;
  setThreads(count: number): void;
}
