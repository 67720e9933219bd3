import fc from 'fast-check';
import { Matrix as MlMatrix } from 'ml-matrix';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { scaled, shiftDiagonal, symmetrize, trace } from '../../src/linalg/arithmetic.js';
import { loadNativeBackend } from '../../src/linalg/backend/native.js';
import { portableBackend } from '../../src/linalg/backend/portable.js';
import { useBackend } from '../../src/linalg/backend/select.js';
import { cholesky, invertCholesky, solveCholesky } from '../../src/linalg/cholesky.js';
import { eigenvalues, schur } from '../../src/linalg/general-eigen.js';
import { solveLinear } from '../../src/linalg/lu.js';
import {
  clone,
  fromRows,
  get,
  identity,
  matrixOf,
  selectColumns,
  toRows,
  transpose,
  zeros,
} from '../../src/linalg/matrix.js';
import { NumericalError } from '../../src/linalg/numerical-error.js';
import { gemm, gram, matTVec, matVec, multiply, multiplyNT, outerGram } from '../../src/linalg/products.js';
import { qr } from '../../src/linalg/qr.js';
import { fromSvd, leastSquares, nullSpace, singularValues, svd } from '../../src/linalg/svd.js';
import {
  fromEigenpairs,
  largestEigenpairs,
  symmetricEigen,
  symmetricEigenvalues,
} from '../../src/linalg/symmetric-eigen.js';
import { multiplyTriangular, solveTriangular } from '../../src/linalg/triangular.js';
import { axpy, dot, norm, sum } from '../../src/linalg/vector.js';
import { expectClose, randoms } from '../support/numbers.js';

const size = fc.integer({ min: 1, max: 12 });
const scales = fc.constantFrom(1, 1e-8, 1e8, 1e155, 1e-170);
const oracle = (A) => new MlMatrix(toRows(A));
const holds = (...parts) => fc.assert(fc.property(...parts));
const native = loadNativeBackend();

it.runIf(process.env.CI)('finds a tuned backend in continuous integration', () => expect(native).not.toBeNull());

describe.each([portableBackend, ...(native ? [native] : [])])('the $name backend', (backend) => {
  let previous;
  beforeAll(() => void (previous = useBackend(backend)));
  afterAll(() => void useBackend(previous));

  it('multiplies as ml-matrix does', () =>
    holds(randoms, size, size, size, fc.constantFrom('NN', 'NT', 'TN', 'TT'), (random, m, n, k, mode) => {
      const [A, B, C] = [random.normalMatrix(m, k), random.normalMatrix(k, n), random.normalMatrix(m, n)];
      const expected = oracle(A).mmul(oracle(B)).mul(2).sub(oracle(C)).to2DArray();
      const [left, right] = [mode[0] === 'T' ? transpose(A) : A, mode[1] === 'T' ? transpose(B) : B];
      expectClose(gemm(mode, 2, left, right, -1, C), expected, 1e-12);
      expectClose(gram(A), oracle(A).transpose().mmul(oracle(A)).to2DArray(), 1e-12);
      expectClose(outerGram(A), multiplyNT(A, A), 1e-12);
      const x = random.normalMatrix(k, 1);
      expectClose(matVec(A, x.data), multiply(A, x), 1e-12);
      expectClose(matTVec(B, x.data), multiply(transpose(B), x), 1e-12);
    }));

  it('handles long vectors and empty matrices', () => {
    const x = Float64Array.from({ length: 1000 }, (_, i) => i);
    expect(dot(x, x)).toBe((999 * 1000 * 1999) / 6);
    expect(sum(axpy(2, x, x.slice()))).toBe(3 * 499500);
    expect(norm(Float64Array.of(3e200, 4e200))).toBeCloseTo(5e200, -186);
    expect(multiply(zeros(2, 0), zeros(0, 2), identity(2))).toEqual(zeros(2));
    expect(gram(zeros(0, 2))).toEqual(zeros(2));
    expect(nullSpace(zeros(0, 2))).toEqual(identity(2));
    expect(symmetricEigen(zeros(0)).values).toHaveLength(0);
  });

  it('refuses shapes that do not fit, before native code sees them', () => {
    expect(() => multiply(zeros(2, 3), zeros(2, 3))).toThrow(RangeError);
    expect(() => matVec(zeros(2, 3), new Float64Array(2))).toThrow(RangeError);
  });

  it('multiplies and solves with every variant of a triangle', () =>
    holds(
      randoms,
      size,
      size,
      fc.record({ upper: fc.boolean(), transposed: fc.boolean(), right: fc.boolean() }),
      (random, n, k, use) => {
        const full = shiftDiagonal(random.normalMatrix(n, n), 8);
        const half = matrixOf(n, n, (i, j) => ((use.upper ? i <= j : i >= j) ? get(full, i, j) : 0));
        const T = use.transposed ? transpose(half) : half;
        const B = use.right ? random.normalMatrix(k, n) : random.normalMatrix(n, k);
        const product = multiplyTriangular(full, clone(B), use);
        expectClose(product, use.right ? multiply(B, T) : multiply(T, B), 1e-12);
        expectClose(solveTriangular(full, product, use), B, 1e-11);
      },
    ));

  it('factors, solves and inverts', () =>
    holds(randoms, size, (random, n) => {
      const A = shiftDiagonal(gram(random.normalMatrix(n, n)), 1);
      const B = random.normalMatrix(n, 2);
      const L = cholesky(A);
      expectClose(multiplyNT(L, L), A, 1e-12);
      expectClose(multiply(A, solveCholesky(L, B)), B, 1e-11);
      expectClose(multiply(A, invertCholesky(L)), identity(n), 1e-11);
      const G = shiftDiagonal(random.normalMatrix(n, n), 10);
      expectClose(multiply(G, solveLinear(G, B)), B, 1e-11);
    }));

  it('says when a matrix has no factor', () => {
    expect(
      cholesky(
        fromRows([
          [1, 2],
          [2, 1],
        ]),
      ),
    ).toBeNull();
    expect(
      cholesky(
        fromRows([
          [1, NaN],
          [NaN, 1],
        ]),
      ),
    ).toBeNull();
    expect(
      solveLinear(
        fromRows([
          [1, 2],
          [2, 4],
        ]),
        identity(2),
      ),
    ).toBeNull();
  });

  it('computes QR, thin or full, with or without pivoting', () =>
    holds(randoms, size, size, fc.boolean(), (random, m, n, pivot) => {
      const A = random.normalMatrix(m, n);
      const { Q, R, order } = qr(A, { pivot });
      expectClose(multiply(Q, R), selectColumns(A, order), 1e-12);
      expectClose(gram(qr(A, { pivot, q: 'full' }).Q), identity(m), 1e-13);
      for (let k = 1; pivot && k < R.rows; k++)
        expect(Math.abs(get(R, k, k))).toBeLessThanOrEqual(Math.abs(get(R, k - 1, k - 1)));
    }));

  it('decomposes symmetric matrices at any scale', () =>
    holds(randoms, size, scales, (random, n, scale) => {
      const A = scaled(scale, symmetrize(random.normalMatrix(n, n)));
      const { values, vectors } = symmetricEigen(A);
      expectClose(fromEigenpairs(values, vectors), A, 1e-12 * scale);
      expectClose(gram(vectors), identity(n), 1e-13);
      expect(values).toEqual(values.toSorted().reverse());
      expectClose(symmetricEigenvalues(A), values, 1e-12 * scale);
      const top = largestEigenpairs(A, 1);
      expectClose(multiply(A, top.vectors), scaled(values[0], top.vectors), 1e-12 * scale);
    }));

  it('computes the SVD of tall, wide and deficient matrices at any scale', () =>
    holds(randoms, size, size, size, scales, (random, m, n, rank, scale) => {
      const A = scaled(scale, multiply(random.normalMatrix(m, rank), random.normalMatrix(rank, n)));
      const triplets = svd(A);
      expectClose(fromSvd(triplets), A, 1e-12 * scale);
      expectClose(gram(triplets.U), identity(Math.min(m, n)), 1e-13);
      expectClose(singularValues(A), triplets.s, 1e-12 * scale);
      const N = nullSpace(A, 1e-12);
      expect(N.cols).toBe(n - Math.min(m, n, rank));
      expectClose(multiply(A, N), zeros(m, N.cols), 1e-12 * scale);
    }));

  it('gives the least-squares solution of least norm', () =>
    expectClose(
      leastSquares(
        fromRows([
          [1, 1],
          [1, 1],
        ]),
        fromRows([[1], [3]]),
      ),
      [1, 1],
      1e-14,
    ));

  it('computes the real Schur form, also of matrices of small integers', () =>
    fc.assert(
      fc.property(randoms, size, fc.boolean(), scales, (random, n, integers, scale) => {
        const A = matrixOf(n, n, () => scale * (integers ? Math.round(random.normal() / 2) : random.normal()));
        const { T, Z } = schur(A);
        expectClose(multiplyNT(multiply(Z, T), Z), A, 1e-12 * scale);
        expectClose(gram(Z), identity(n), 1e-12);
        for (let j = 0; j < n; j++) for (let i = j + 2; i < n; i++) expect(Math.abs(get(T, i, j))).toBe(0);
        expectClose(sum(eigenvalues(A).map(([re]) => re)), trace(A), 1e-11 * scale);
      }),
      { numRuns: 300 },
    ));

  it.each([1, 1e155, 1e-170])('finds the eigenvalues on which ml-matrix hangs or errs, at scale %s', (scale) => {
    const skew = scaled(
      scale,
      fromRows([
        [0, 1, 0],
        [-1, 0, 1],
        [0, -1, 0],
      ]),
    );
    const found = eigenvalues(skew).sort((a, b) => a[1] - b[1]);
    expectClose(found, [0, -Math.SQRT2 * scale, 0, 0, 0, Math.SQRT2 * scale], 1e-14 * scale);
    const companion = scaled(
      scale,
      fromRows([
        [6, -11, 6],
        [1, 0, 0],
        [0, 1, 0],
      ]),
    );
    expectClose(eigenvalues(companion), [3 * scale, 0, 2 * scale, 0, scale, 0], 1e-12 * scale);
  });

  it('finds the roots of unity of a cyclic shift', () => {
    const moduli = eigenvalues(matrixOf(6, 6, (i, j) => Number(i === (j + 1) % 6))).map((z) => Math.hypot(...z));
    expectClose(moduli, Array(6).fill(1), 1e-13);
  });

  it.each([eigenvalues, schur, symmetricEigen, svd, qr])('throws on NaN and does not hang (%#)', (decompose) =>
    expect(() =>
      decompose(
        fromRows([
          [1, NaN],
          [NaN, 1],
        ]),
      ),
    ).toThrow(NumericalError),
  );
});
