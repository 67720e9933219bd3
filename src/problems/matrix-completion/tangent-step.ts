/**
 * One weighted least-squares step of MatrixIRLS (Kümmerle and Verdun, 2020, Appendix A), on the tangent space at the
 * leading triplets. A tangent vector g stands for T(g) = U (G V' + B') + C V', with V'B = 0 and U'C = 0.
 */
import { add } from '../../linalg/arithmetic.js';
import type { BlockOperator } from '../../linalg/block-operator.js';
import type { Factors } from '../../linalg/low-rank.js';
import { type Matrix, blockMatrix, matrixOf, reshape } from '../../linalg/matrix.js';
import { gemm, multiply, multiplyTN } from '../../linalg/products.js';
import type { Svd } from '../../linalg/svd.js';
import { axpy, concatenate, hadamard, norm } from '../../linalg/vector.js';
import { type CgSettings, conjugateGradient } from '../../optim/conjugate-gradient.js';
import type { Steps } from '../../optim/steps.js';
import { type Measurement, residualOf } from '../low-rank/measurement.js';

function parts({ U, V }: Svd, g: Float64Array): [G: Matrix, B: Matrix, C: Matrix] {
  const k = U.cols;
  const split = k * (k + V.rows);
  return [
    reshape(g.subarray(0, k * k), k, k),
    reshape(g.subarray(k * k, split), V.rows, k),
    reshape(g.subarray(split), U.rows, k),
  ];
}

/** T(g), of rank 2k. */
function embed(at: Svd, g: Float64Array): Factors {
  const [G, B, C] = parts(at, g);
  return { L: blockMatrix([[add(multiply(at.U, G), C), at.U]]), R: blockMatrix([[at.V, B]]) };
}

/** T*(Z). */
function project({ U, V }: Svd, Z: BlockOperator): Float64Array {
  const [ZV, ZtU] = [Z.times(V), Z.transposeTimes(U)];
  const G = multiplyTN(U, ZV);
  return concatenate([G.data, gemm('NT', -1, V, G, 1, ZtU).data, gemm('NN', -1, U, G, 1, ZV).data]);
}

/** The inverse weights d: s_i s_j on G, and s_j eps on column j of B and of C. */
function inverseWeights({ U, s, V }: Svd, eps: number): Float64Array {
  return concatenate([
    matrixOf(s.length, s.length, (i, j) => s[i] * s[j]).data,
    matrixOf(V.rows, s.length, (_, j) => s[j] * eps).data,
    matrixOf(U.rows, s.length, (_, j) => s[j] * eps).data,
  ]);
}

/**
 * The low-rank part T(g) of the next iterate, where g solves (15) with c = d - eps^2:
 * (eps^2 / c) g + T* A* A T (g) = T* A* (b). `at` holds the triplets of `X` above eps.
 */
export function* tangentStep(
  { A, b }: { A: Measurement; b: Float64Array },
  X: BlockOperator,
  at: Svd,
  eps: number,
  settings: Pick<CgSettings, 'tolerance' | 'maxIterations'>,
): Steps<{ next: Factors; products: number }> {
  const d = inverseWeights(at, eps);
  const damping = d.map((weight) => eps ** 2 / (weight - eps ** 2));
  const measured = new Float64Array(A.count);
  const apply = (g: Float64Array, out: Float64Array): Float64Array =>
    axpy(1, project(at, A.adjoint(A.measure(embed(at, g), measured))), hadamard(damping, g, out));
  // The start is (c / d) T*(X); the paper prints c T*(X).
  const start = project(at, X).map((value, i) => value / (1 + damping[i]));
  // Solving for the correction keeps rounding error, which leaves the tangent space, in proportion to the correction.
  const gradient = project(at, A.adjoint(residualOf(A, b, embed(at, start), measured)));
  axpy(-1, hadamard(damping, start), gradient);
  // Three digits of it are as many as the next reweighting can use.
  const tolerance = Math.max(1e-3, (settings.tolerance * norm(project(at, A.adjoint(b)))) / norm(gradient));
  const { x, iterations } = yield* conjugateGradient(apply, gradient, { ...settings, tolerance });
  return { next: embed(at, axpy(1, start, x)), products: iterations + 3 };
}
