/** The plant, and the loop that a controller closes around it. A controller is one matrix K = [Ac Bc; Cc Dc]. */
import { add, shiftDiagonal, scaled } from '../../linalg/arithmetic.js';
import type { LinearSystem } from '../../linalg/frequency-response.js';
import { solveLinear } from '../../linalg/lu.js';
import type { TimeDomain } from '../../linalg/lyapunov.js';
import { type Matrix, blockMatrix, identity, transpose, zeros } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { maxAbs } from '../../linalg/vector.js';

/** dx = A x + B1 w + B u, z = C1 x + D11 w + D12 u, y = C x + D21 w + D u. There may be no w and no z. */
export interface Plant {
  A: Matrix;
  B: Matrix;
  C: Matrix;
  D: Matrix;
  B1: Matrix;
  C1: Matrix;
  D11: Matrix;
  D12: Matrix;
  D21: Matrix;
  time: TimeDomain;
}

export function isZero(M: Matrix): boolean {
  return maxAbs(M.data) === 0;
}

/** The plant on which the static gain [Ac Bc; Cc Dc] acts as that controller, of the given order, acts on this one. */
export function augment(plant: Plant, order: number): Plant {
  if (order === 0) return plant;
  const { A, B, C, D, B1, C1, D12, D21 } = plant;
  const [n, m, p] = [A.rows, B.cols, C.rows];
  // prettier-ignore
  return {
    ...plant,
    A: blockMatrix([[A, zeros(n, order)], [zeros(order, n + order)]]),
    B: blockMatrix([[zeros(n, order), B], [identity(order), zeros(order, m)]]),
    C: blockMatrix([[zeros(order, n), identity(order)], [C, zeros(p, order)]]),
    D: blockMatrix([[zeros(order, order + m)], [zeros(p, order), D]]),
    B1: blockMatrix([[B1], [zeros(order, B1.cols)]]),
    C1: blockMatrix([[C1, zeros(C1.rows, order)]]),
    D12: blockMatrix([[zeros(C1.rows, order), D12]]),
    D21: blockMatrix([[zeros(order, B1.cols)], [D21]]),
  };
}

/** The plant whose closed loop with K' is the transpose of this one's with K. */
export function dual({ A, B, C, D, B1, C1, D11, D12, D21, time }: Plant): Plant {
  const t = transpose;
  return { A: t(A), B: t(C), C: t(B), D: t(D), B1: t(C1), C1: t(B1), D11: t(D11), D12: t(D21), D21: t(D12), time };
}

/** I - K D, which is singular if the loop is not well posed. */
export function returnDifference(K: Matrix, D: Matrix): Matrix {
  return shiftDiagonal(scaled(-1, multiply(K, D)), 1);
}

/** F = inv(I - K D) K: the gain that does without D what K does with it. Null if the loop is not well posed. */
export function effectiveGain(K: Matrix, D: Matrix): Matrix | null {
  return isZero(D) ? K : solveLinear(returnDifference(K, D), K);
}

/** The K whose effective gain is F. */
export function actualGain(F: Matrix, D: Matrix): Matrix | null {
  return effectiveGain(F, scaled(-1, D));
}

/** A + B F C. */
export function closedDynamics({ A, B, C }: Plant, F: Matrix): Matrix {
  return add(A, multiply(multiply(B, F), C));
}

/** From w to z, under the effective gain F. */
export function closedLoop(plant: Plant, F: Matrix): LinearSystem {
  const { B, C, B1, C1, D11, D12, D21, time } = plant;
  const noise = multiply(F, D21);
  return {
    A: closedDynamics(plant, F),
    B: add(B1, multiply(B, noise)),
    C: add(C1, multiply(D12, multiply(F, C))),
    D: add(D11, multiply(D12, noise)),
    time,
  };
}
