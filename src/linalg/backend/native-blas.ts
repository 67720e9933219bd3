/** Products through the C interface of BLAS, which takes its scalars by value. */
import type { Matrix } from '../matrix.js';
import type { Products, TriangularUse } from './backend.js';
import type { Library } from './native-library.js';

const COLUMN_MAJOR = 102;
const UPPER = 121;
const LOWER = 122;
const NON_UNIT = 131;
const LEFT = 141;
const RIGHT = 142;

function op(transposed: boolean | undefined): number {
  return transposed ? 112 : 111;
}

/** The leading dimension, which BLAS wants positive even for an empty matrix. */
function ld(A: Matrix): number {
  return Math.max(1, A.rows);
}

export function bindBlas(library: Library): Products {
  const array = 'double *, int';
  const ddot = library.func(`double cblas_ddot(int, ${array}, ${array})`);
  const daxpy = library.func(`void cblas_daxpy(int, double, ${array}, ${array})`);
  const dgemv = library.func(`void cblas_dgemv(int, int, int, int, double, ${array}, ${array}, double, ${array})`);
  const dgemm = library.func(
    `void cblas_dgemm(int, int, int, int, int, int, double, ${array}, ${array}, double, ${array})`,
  );
  const dsyrk = library.func(`void cblas_dsyrk(int, int, int, int, int, double, ${array}, double, ${array})`);

  function bindTriangular(letters: 's' | 'm'): (T: Matrix, B: Matrix, use: TriangularUse) => void {
    const onMatrix = library.func(
      `void cblas_dtr${letters}m(int, int, int, int, int, int, int, double, ${array}, ${array})`,
    );
    const onVector = library.func(`void cblas_dtr${letters}v(int, int, int, int, int, ${array}, ${array})`);
    return (T, B, { upper, transposed, right }) => {
      const half = upper ? UPPER : LOWER;
      if (B.cols === 1 && !right)
        onVector(COLUMN_MAJOR, half, op(transposed), NON_UNIT, T.rows, T.data, T.rows, B.data, 1);
      else
        onMatrix(
          COLUMN_MAJOR,
          right ? RIGHT : LEFT,
          half,
          op(transposed),
          NON_UNIT,
          B.rows,
          B.cols,
          1,
          T.data,
          T.rows,
          B.data,
          B.rows,
        );
    };
  }

  return {
    level1: {
      dot: (x, y) => ddot(x.length, x, 1, y, 1) as number,
      axpy: (alpha, x, y) => void daxpy(x.length, alpha, x, 1, y, 1),
    },
    gemm(transA, transB, alpha, A, B, beta, C) {
      const depth = transA ? A.rows : A.cols;
      dgemm(
        COLUMN_MAJOR,
        op(transA),
        op(transB),
        C.rows,
        C.cols,
        depth,
        alpha,
        A.data,
        ld(A),
        B.data,
        ld(B),
        beta,
        C.data,
        C.rows,
      );
    },
    gemv(trans, alpha, A, x, beta, y) {
      // Some builds multiply y by a zero beta, which would keep a stale NaN.
      if (beta === 0) y.fill(0);
      dgemv(COLUMN_MAJOR, op(trans), A.rows, A.cols, alpha, A.data, A.rows, x, 1, beta, y, 1);
    },
    syrk(trans, alpha, A, beta, C) {
      if (beta === 0) C.data.fill(0);
      dsyrk(
        COLUMN_MAJOR,
        LOWER,
        op(trans),
        C.rows,
        trans ? A.rows : A.cols,
        alpha,
        A.data,
        ld(A),
        beta,
        C.data,
        C.rows,
      );
    },
    solveTriangular: bindTriangular('s'),
    multiplyTriangular: bindTriangular('m'),
  };
}
