/** The discrete-time model x(t + 1) = A x(t) + B u(t), y(t) = C x(t) + D u(t) + offset, from x(0) = x0. */
import { scaled } from '../../linalg/arithmetic.js';
import { eigenvalues, schur } from '../../linalg/general-eigen.js';
import { type Matrix, columnRange, get, setBlock, submatrix, zeros } from '../../linalg/matrix.js';
import { gemm, multiply, multiplyNT } from '../../linalg/products.js';
import { leastSquares } from '../../linalg/svd.js';
import { maximum } from '../../linalg/vector.js';

/** x0 and offset are columns. */
export type Model = Record<'A' | 'B' | 'C' | 'D' | 'x0' | 'offset', Matrix>;

/** A column per sample, so that the data of each matrix is a sequence of blocks. NaN marks a missing output. */
export interface Experiment {
  inputs: Matrix;
  outputs: Matrix;
}

/** A stable model keeps its poles within this radius. */
export const STABLE_RADIUS = 1 - 1e-7;

/** The model with these A and C and nothing to drive it. */
export function atRest(A: Matrix, C: Matrix, inputs: number): Model {
  return { A, C, B: zeros(A.rows, inputs), D: zeros(C.rows, inputs), x0: zeros(A.rows, 1), offset: zeros(C.rows, 1) };
}

/** The state at each sample. */
export function trajectory({ A, B, x0 }: Model, inputs: Matrix): Matrix {
  const n = A.rows;
  const X = zeros(n, inputs.cols);
  if (n === 0) return X;
  const [x, a] = [X.data, A.data];
  x.set(x0.data);
  multiply(B, columnRange(inputs, 0, inputs.cols - 1), columnRange(X, 1));
  for (let now = 0; now + n < x.length; now += n) {
    for (let j = 0; j < n; j++) {
      const state = x[now + j];
      for (let i = 0; i < n; i++) x[now + n + i] += a[i + j * n] * state;
    }
  }
  return X;
}

export function simulate(model: Model, inputs: Matrix, states: Matrix = trajectory(model, inputs)): Matrix {
  const Y = multiply(model.D, inputs);
  if (states.rows > 0) gemm('NN', 1, model.C, states, 1, Y);
  for (let k = 0; k < Y.data.length; k++) Y.data[k] += model.offset.data[k % Y.rows];
  return Y;
}

export function spectralRadius(A: Matrix): number {
  return Math.max(0, maximum(eigenvalues(A).map(([re, im]) => Math.hypot(re, im))));
}

/** A and C from columns that span the observability matrix [C; C A; C A^2; ...], by its shift invariance. */
export function fromObservability(G: Matrix, outputs: number): Pick<Model, 'A' | 'C'> {
  const [earlier, later] = [0, outputs].map((top) => submatrix(G, top, 0, G.rows - outputs, G.cols));
  return { A: G.cols > 0 ? leastSquares(earlier, later) : zeros(0), C: submatrix(G, 0, 0, outputs, G.cols) };
}

/** Mirrors each pole outside the unit circle to the inside, l to l / |l|^2. Returns A itself if it is stable. */
export function reflectPoles(A: Matrix): Matrix {
  if (spectralRadius(A) <= STABLE_RADIUS) return A;
  const { T, Z } = schur(A);
  for (let i = 0, size; i < A.rows; i += size) {
    size = i + 1 < A.rows && get(T, i + 1, i) !== 0 ? 2 : 1;
    const block = submatrix(T, i, i, size, size);
    const modulus = spectralRadius(block);
    if (modulus > STABLE_RADIUS) setBlock(T, i, i, scaled((STABLE_RADIUS / modulus) ** 2, block));
  }
  let stable = multiplyNT(multiply(Z, T), Z);
  // Rounding can push a repeated pole back over the edge.
  for (let margin = 1e-7; spectralRadius(stable) > STABLE_RADIUS; margin *= 2) stable = scaled(1 - margin, stable);
  return stable;
}
