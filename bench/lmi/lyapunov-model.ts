import { shiftDiagonal } from '../../src/linalg/arithmetic.js';
import { Random } from '../../src/linalg/random.js';

/** The least Lyapunov function of a dense stable system of order n. */
export function lyapunovModel(n: number): object {
  const A = shiftDiagonal(new Random(1).normalMatrix(n, n), -1.5 * Math.sqrt(n));
  return {
    variables: { P: { symmetric: n } },
    data: { A },
    constraints: ["A'*P + P*A <= -I", 'P >= 0'],
    minimize: 'trace(P)',
  };
}
