/** Decompositions through LAPACK's Fortran interface: Debian's OpenBLAS has no LAPACKE. */
import { type Matrix, clone, columnRange, get, matrixOf, transpose, zeros } from '../matrix.js';
import type { Complex, Decompositions, Qr, QrOptions, Svd, SymmetricEigen } from './backend.js';
import { type Library, bindRoutine, requireConverged, withWorkspace, workspace } from './native-library.js';

/** Stands for an array that a routine does not touch, and for a scalar zero. */
const UNUSED = new Float64Array(1);

/** Below this share of the spectrum, computing only the wanted eigenvectors is faster than divide and conquer. */
const FEW_EIGENPAIRS = 0.2;

function bindQr(library: Library): Decompositions['qr'] {
  const dgeqrf = bindRoutine(library, 'dgeqrf', 'iipippi');
  const dgeqp3 = bindRoutine(library, 'dgeqp3', 'iipipppi');
  const dorgqr = bindRoutine(library, 'dorgqr', 'iiipippi');
  return (A: Matrix, { q = 'thin', pivot = false }: QrOptions): Qr => {
    const { rows: m, cols: n } = A;
    const k = Math.min(m, n);
    const tau = new Float64Array(k);
    const pivots = new Int32Array(n);
    withWorkspace('the QR factorisation', (work, length) =>
      pivot ? dgeqp3(m, n, A.data, m, pivots, tau, work, length) : dgeqrf(m, n, A.data, m, tau, work, length),
    );
    const order = pivots.map((position, j) => (pivot ? position - 1 : j));
    const R = matrixOf(k, n, (i, j) => (i <= j ? get(A, i, j) : 0));
    if (q === 'none') return { Q: zeros(m, 0), R, order };
    const width = q === 'full' ? m : k;
    const Q = width === n ? A : zeros(m, width);
    if (Q !== A) Q.data.set(columnRange(A, 0, k).data);
    withWorkspace('the QR factorisation', (work, length) => dorgqr(m, width, k, Q.data, m, tau, work, length));
    return { Q, R, order };
  };
}

function bindSymmetricEigen(library: Library): Decompositions['symmetricEigen'] {
  const dsyevd = bindRoutine(library, 'dsyevd', 'ccipippipi');
  const dsyevr = bindRoutine(library, 'dsyevr', 'cccipippiippppippipi');
  const operation = 'the symmetric eigendecomposition';
  return (A: Matrix, count: number, withVectors: boolean): SymmetricEigen => {
    const n = A.rows;
    const job = withVectors ? 'V' : 'N';
    const values = new Float64Array(n);
    const integers = new Int32Array(withVectors ? 10 * n + 3 : 1);
    if (withVectors && count <= FEW_EIGENPAIRS * n) {
      const vectors = zeros(n, count);
      const found = new Int32Array(1);
      const support = new Int32Array(2 * n);
      withWorkspace(operation, (work, length) =>
        // prettier-ignore
        dsyevr(job, 'I', 'L', n, A.data, n, UNUSED, UNUSED, 1, count, UNUSED, found, values, vectors.data, n, support,
          work, length, integers, 10 * n + 3),
      );
      requireConverged(operation, count - found[0]);
      return { values: values.subarray(0, count), vectors };
    }
    // The documented minimum, plus room for the blocked reduction to tridiagonal form.
    const length = (withVectors ? 2 * n * n : 0) + 70 * n + 1;
    requireConverged(
      operation,
      dsyevd(job, 'L', n, A.data, n, values, workspace(length), length, integers, integers.length),
    );
    return { values: values.subarray(0, count), vectors: columnRange(A, 0, withVectors ? count : 0) };
  };
}

function bindSvd(library: Library): Decompositions['svd'] {
  const dgesdd = bindRoutine(library, 'dgesdd', 'ciipippipipip');
  const dgesvd = bindRoutine(library, 'dgesvd', 'cciipippipipi');
  return (A: Matrix, withVectors: boolean): Svd => {
    const { rows: m, cols: n } = A;
    const job = withVectors ? 'S' : 'N';
    const s = new Float64Array(n);
    const U = zeros(m, withVectors ? n : 0);
    const Vt = zeros(U.cols, n);
    const integers = new Int32Array(8 * n);
    const copy = clone(A);
    let failed = 0;
    withWorkspace('the singular value decomposition', (work, length) => {
      failed = dgesdd(job, m, n, copy.data, m, s, U.data, m, Vt.data, n, work, length, integers);
      return 0;
    });
    // Divide and conquer fails on rare matrices, where the slower QR iteration succeeds.
    if (failed) {
      withWorkspace('the singular value decomposition', (work, length) =>
        dgesvd(job, job, m, n, A.data, m, s, U.data, m, Vt.data, n, work, length),
      );
    }
    return { U, s, V: transpose(Vt) };
  };
}

export function bindLapack(library: Library): Decompositions {
  const dpotrf = bindRoutine(library, 'dpotrf', 'cipi');
  const dpotri = bindRoutine(library, 'dpotri', 'cipi');
  const dgetrf = bindRoutine(library, 'dgetrf', 'iipip');
  const dgetrs = bindRoutine(library, 'dgetrs', 'ciipippi');
  const dgeev = bindRoutine(library, 'dgeev', 'ccipipppipipi');
  const dgees = bindRoutine(library, 'dgees', 'ccpipippppipip');
  return {
    cholesky: (A) => dpotrf('L', A.rows, A.data, A.rows) === 0,
    invertCholesky: (L) => requireConverged('the inversion', dpotri('L', L.rows, L.data, L.rows)),
    lu(A) {
      const n = A.rows;
      const pivots = new Int32Array(n);
      if (dgetrf(n, n, A.data, n, pivots) !== 0) return null;
      return (B) => void dgetrs('N', n, B.cols, A.data, n, pivots, B.data, n);
    },
    qr: bindQr(library),
    symmetricEigen: bindSymmetricEigen(library),
    svd: bindSvd(library),
    eigenvalues({ rows: n, data }) {
      const re = new Float64Array(n);
      const im = new Float64Array(n);
      withWorkspace('the eigenvalue computation', (work, length) =>
        dgeev('N', 'N', n, data, n, re, im, UNUSED, 1, UNUSED, 1, work, length),
      );
      return Array.from(re, (value, k): Complex => [value, im[k]]);
    },
    schur(T) {
      const n = T.rows;
      const Z = zeros(n);
      const re = new Float64Array(n);
      const im = new Float64Array(n);
      const sorted = new Int32Array(1);
      withWorkspace('the Schur decomposition', (work, length) =>
        dgees('V', 'N', UNUSED, n, T.data, n, sorted, re, im, Z.data, n, work, length, UNUSED),
      );
      return { T, Z };
    },
  };
}
