/**
 * The precision matrix of greatest likelihood on a given graph (Dempster, 1972): min <S, X> - log det X over the X that
 * are 0 off the graph, by Newton's method. A matrix on the graph is a vector: its diagonal,
 * then sqrt(2) times each edge, so that the two inner products agree.
 */
import { innerProduct } from '../../linalg/arithmetic.js';
import { cholesky, invertCholesky, logDetCholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { type Matrix, column, get, set, transpose, zeros } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { axpy, combine, dot, range, vectorOf } from '../../linalg/vector.js';
import { conjugateGradient } from '../../optim/conjugate-gradient.js';
import { backtrack } from '../../optim/line-search.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';

export type Edge = [i: number, j: number];

export class Graph {
  /** The diagonal, then the edges. */
  private readonly entries: Edge[];
  private scratch: Matrix | undefined;

  constructor(
    readonly size: number,
    edges: readonly Edge[],
  ) {
    this.entries = [...range(size).map((i): Edge => [i, i]), ...edges];
  }

  /** The rough cost of `sandwich`. */
  get work(): number {
    return 1e4 + Math.min(this.entries.length * (3 * this.size + 600), this.size ** 3 / 4 + 20 * this.size ** 2);
  }

  private read(entry: (i: number, j: number) => number): Float64Array {
    return vectorOf(
      this.entries.length,
      (k) => entry(this.entries[k][0], this.entries[k][1]) * (k < this.size ? 1 : Math.SQRT2),
    );
  }

  pack(A: Matrix): Float64Array {
    return this.read((i, j) => get(A, i, j));
  }

  unpack(v: Float64Array): Matrix {
    const A = zeros(this.size);
    this.entries.forEach(([i, j], k) => {
      set(A, i, j, i === j ? v[k] : v[k] / Math.SQRT2);
      set(A, j, i, get(A, i, j));
    });
    return A;
  }

  /** The rough cost of forming and factoring `sandwichMatrix`. */
  get directWork(): number {
    return 1e4 + 3 * this.entries.length ** 2 + this.entries.length ** 3 / 80;
  }

  /** The lower triangle of the matrix of `sandwich`. It is good until the next call. */
  sandwichMatrix({ data }: Matrix): Matrix {
    const { size, entries } = this;
    const count = entries.length;
    const H = (this.scratch ??= zeros(count));
    const [firsts, seconds] = [0, 1].map((end) => Int32Array.from(entries, (entry) => entry[end]));
    for (let b = 0; b < count; b++) {
      const k = firsts[b] * size;
      const l = seconds[b] * size;
      const factor = b < size ? Math.SQRT1_2 : 1;
      for (let a = b; a < count; a++) {
        const i = firsts[a];
        const j = seconds[a];
        H.data[a + b * count] = (a < size ? 0.5 : factor) * (data[i + k] * data[j + l] + data[i + l] * data[j + k]);
      }
    }
    return H;
  }

  /** W D W on the graph, for a symmetric W. */
  sandwich(W: Matrix, d: Float64Array): Float64Array {
    const { size, entries } = this;
    if (entries.length * (3 * size + 600) > size ** 3 / 4) return this.pack(multiply(W, multiply(this.unpack(d), W)));
    const WD = zeros(size);
    entries.forEach(([i, j], k) => {
      axpy(i === j ? d[k] : d[k] / Math.SQRT2, column(W, i), column(WD, j));
      if (i !== j) axpy(d[k] / Math.SQRT2, column(W, j), column(WD, i));
    });
    const DW = transpose(WD);
    return this.read((i, j) => dot(column(DW, i), column(W, j)));
  }
}

export interface Selection {
  X: Matrix;
  /** inv(X). */
  W: Matrix;
  value: number;
  work: number;
}

const MOST_STEPS = 60;
/** About how many products conjugate gradients need on a well-conditioned problem. */
const USUAL_PRODUCTS = 12;

/** The Hessian is D -> W D W. On a small graph it is factored; else R -> X R X, its inverse on the complete graph, preconditions it. */
function* newtonDirection(
  graph: Graph,
  X: Matrix,
  W: Matrix,
  right: Float64Array,
  tolerance: number,
): Steps<{ direction: Float64Array; cost: number }> {
  const H = graph.directWork < USUAL_PRODUCTS * graph.work && graph.sandwichMatrix(W);
  if (H && cholesky(H, H)) return { direction: solveCholeskyVector(H, right), cost: graph.directWork };
  const { x, iterations } = yield* conjugateGradient((d, out) => out.set(graph.sandwich(W, d)), right, {
    tolerance,
    maxIterations: 200,
    precondition: (r, out) => out.set(graph.sandwich(X, r)),
  });
  return { direction: x, cost: 2 * iterations * graph.work };
}

/** Where there is no maximum, X doubles at each step until rounding stops it. `accuracy` bounds the Newton decrement. */
export function* selectCovariance(S: Matrix, graph: Graph, start: Matrix, accuracy: number): Steps<Selection> {
  let work = 0;
  const attempt = (v: Float64Array): { v: Float64Array; X: Matrix; L: Matrix | null; value: number } => {
    const X = graph.unpack(v);
    const L = cholesky(X);
    work += 1e4 + S.rows ** 3 / 20 + 20 * S.rows ** 2;
    return { v, X, L, value: L ? innerProduct(S, X) - logDetCholesky(L) : Infinity };
  };
  // Dropping edges may have left the start indefinite; its other edges are then shrunk.
  let point = attempt(graph.pack(start));
  while (!point.L) point = attempt(point.v.map((entry, k) => (k < S.rows ? entry : 0.7 * entry)));

  for (let step = 0, decrement = Infinity; ; step++) {
    const { v, X, value } = point;
    const W = invertCholesky(point.L as Matrix);
    if (decrement <= Math.sqrt(accuracy) || step >= MOST_STEPS) return { X, W, value, work };
    const right = combine(1, graph.pack(W), -1, graph.pack(S));
    const tolerance = Math.min(0.05, Math.max(decrement ** 2, Math.sqrt(accuracy)));
    const { direction, cost } = yield* newtonDirection(graph, X, W, right, tolerance);
    work += cost;
    const slope = -dot(right, direction);
    decrement = Math.sqrt(Math.abs(slope));
    // Within a small decrement the full step is sure to help, although rounding may hide that.
    const next = yield* backtrack(
      (t) => attempt(combine(1, v, t, direction)),
      value + (decrement < 0.01 ? 1e-3 : 0),
      slope,
    );
    if (!next) return { X, W, value, work };
    point = next;
    yield HEARTBEAT;
  }
}
