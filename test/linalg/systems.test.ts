import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, scaled, shiftDiagonal, subtract } from '../../src/linalg/arithmetic.js';
import { complexScaled } from '../../src/linalg/complex.js';
import { eigenvalues, schur } from '../../src/linalg/general-eigen.js';
import { solveLyapunov } from '../../src/linalg/lyapunov.js';
import { fromRows, transpose, zeros } from '../../src/linalg/matrix.js';
import { multiply, multiplyNT, multiplyTN } from '../../src/linalg/products.js';
import { eigenvector, leftEigenvector, schurEigenvalues, transposeSchur } from '../../src/linalg/schur-form.js';
import { h2Norm, hinfNorm } from '../../src/linalg/system-norms.js';
import { maxAbs } from '../../src/linalg/vector.js';
import { expectClose, randoms } from '../support/numbers.js';

const orders = fc.integer({ min: 1, max: 9 });

function stableMatrix(random, n, time) {
  const A = random.normalMatrix(n, n);
  const poles = eigenvalues(A);
  if (time === 'continuous') return shiftDiagonal(A, -poles[0][0] - 0.2);
  return scaled(0.9 / Math.max(...poles.map((pole) => Math.hypot(...pole))), A);
}

function system(A, B, C, D, time) {
  return { A: fromRows(A), B: fromRows(B), C: fromRows(C), D: fromRows(D), time };
}

it('finds left and right eigenvectors', () => {
  fc.assert(
    fc.property(randoms, orders, (random, n) => {
      const A = random.normalMatrix(n, n);
      const form = schur(A);
      schurEigenvalues(form.T).forEach((value, k) => {
        const [x, y] = [eigenvector(form, k, value), leftEigenvector(form, k, value)];
        expect(Math.min(maxAbs(x.data), maxAbs(y.data))).toBeGreaterThan(0.1);
        expectClose(multiply(A, x), complexScaled(value, x), 1e-11);
        expectClose(multiplyTN(A, y), complexScaled(value, y), 1e-11);
      });
    }),
  );
});

it.each(['continuous', 'discrete'] as const)('solves the %s Lyapunov equation and its transpose', (time) => {
  fc.assert(
    fc.property(randoms, orders, (random, n) => {
      const A = stableMatrix(random, n, time);
      const B = random.normalMatrix(n, 2);
      const Q = multiplyNT(B, B);
      const form = schur(A);
      for (const [M, X] of [
        [A, solveLyapunov(form, Q, time)],
        [transpose(A), solveLyapunov(transposeSchur(form), Q, time)],
      ]) {
        const MX = multiply(M, X);
        const change = time === 'discrete' ? subtract(multiplyNT(MX, M), X) : add(MX, transpose(MX));
        expectClose(add(change, Q), zeros(n), 1e-12 * maxAbs(X.data));
      }
    }),
  );
});

describe('norms', () => {
  it.each([1e-8, 1, 1e8])('of a lightly damped oscillator at frequency %d', (w) => {
    const zeta = 1e-4;
    // prettier-ignore
    const G = system([[0, 1], [-w * w, -2 * zeta * w]], [[0], [w * w]], [[1, 0]], [[0]], 'continuous');
    expect(hinfNorm(G) * 2 * zeta * Math.sqrt(1 - zeta ** 2)).toBeCloseTo(1, 8);
    expect(h2Norm(G) / Math.sqrt(w / (4 * zeta))).toBeCloseTo(1, 8);
  });

  it('with the peak at infinity, at the Nyquist frequency, or nowhere', () => {
    expect(hinfNorm(system([[-1]], [[1]], [[-1]], [[2]], 'continuous'))).toBeCloseTo(2, 12);
    const alternating = system([[-0.5]], [[1]], [[1]], [[-1]], 'discrete');
    expect(hinfNorm(alternating)).toBeCloseTo(3, 12);
    expect(h2Norm(alternating)).toBeCloseTo(Math.sqrt(1 + 4 / 3), 12);
    expect(hinfNorm(system([[-1]], [[0]], [[1]], [[0]], 'continuous'))).toBe(0);
  });
});
