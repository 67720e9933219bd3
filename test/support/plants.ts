import { toRows } from '../../src/linalg/matrix.js';
import { add, scaled, shiftDiagonal } from '../../src/linalg/arithmetic.js';
import { eigenvalues } from '../../src/linalg/general-eigen.js';
import { multiply } from '../../src/linalg/products.js';

/** Two unit masses and a spring: push the first, and measure the position of the second. */
// prettier-ignore
export const twoMasses = {
  A: [[0, 0, 1, 0], [0, 0, 0, 1], [-1, 1, 0, 0], [1, -1, 0, 0]],
  B: [[0], [0], [1], [0]],
  C: [[0, 1, 0, 0]],
};

/** A random plant on which a planted static gain gives a decay of 0.2 (per sample, if it is discrete). */
export function plantedPlant(random, n, m, p, discrete = false) {
  const closed = scaled(1 / Math.sqrt(n), random.normalMatrix(n, n));
  const poles = eigenvalues(closed);
  const stable = discrete
    ? scaled(Math.exp(-0.2) / Math.max(...poles.map((pole) => Math.hypot(...pole))), closed)
    : shiftDiagonal(closed, -poles[0][0] - 0.2);
  const [B, K, C] = [random.normalMatrix(n, m), random.normalMatrix(m, p), random.normalMatrix(p, n)];
  const A = add(stable, multiply(multiply(B, K), C), -1 / Math.sqrt(n));
  return { A: toRows(A), B: toRows(B), C: toRows(C), ...(discrete ? { sampleTime: 1 } : {}) };
}
