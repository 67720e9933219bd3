/** A block's share of the Schur complement for dense F_i: three large products, whatever the number of unknowns. */
import { column, columnRange, reshape, zeros } from '../../linalg/matrix.js';
import { multiply, multiplyTN } from '../../linalg/products.js';
import { BLAS_SPEEDUP, type Coefficients, type SchurTerm, addToLower } from './schur-sparse.js';

/** Dense storage may be at most this many times the entries, which bounds memory by the size of the request. */
const MAX_EXPANSION = 40;
const PANEL = 64;

export function denseSchurCost({ order: n, unknowns: { length: m }, values }: Coefficients): number {
  if (n * n * m > MAX_EXPANSION * values.length) return Infinity;
  return 1500 + n * n * m + (4 * n ** 3 * m + n * n * m * m) / BLAS_SPEEDUP;
}

export function denseSchurTerm({ order: n, unknowns, starts, rows, cols, values }: Coefficients): SchurTerm {
  const m = unknowns.length;
  // The F_k one above the other. Read as n rows, the same numbers are the F_k side by side, their columns interleaved.
  const tall = zeros(n * m, n);
  const packed = zeros((n * (n + 1)) / 2, m);
  for (let k = 0; k < m; k++) {
    for (let p = starts[k]; p < starts[k + 1]; p++) {
      const [i, j] = [rows[p], cols[p]];
      tall.data[i + k * n + j * n * m] += values[p];
      tall.data[j + k * n + i * n * m] += values[p];
      packed.data[(i * (i + 1)) / 2 + j + k * packed.rows] = values[p];
    }
  }
  const [half, products, share] = [zeros(n * m, n), zeros(n, m * n), new Float64Array(m * Math.min(m, PANEL))];
  const folded = reshape(half.data.subarray(0, packed.data.length), packed.rows, m);
  return (Z, inverse, M) => {
    const G = multiply(Z, reshape(multiply(tall, inverse, half).data, n, m * n), products).data;
    for (let k = 0, p = 0, stride = n * m; k < m; k++) {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++) folded.data[p++] = G[i + k * n + j * stride] + G[j + k * n + i * stride];
      }
    }
    // A panel of columns at a time, which leaves out most of the upper triangle.
    for (let first = 0; first < m; first += PANEL) {
      const last = Math.min(m, first + PANEL);
      const panel = reshape(share.subarray(0, (m - first) * (last - first)), m - first, last - first);
      multiplyTN(columnRange(packed, first), columnRange(folded, first, last), panel);
      const later = unknowns.subarray(first);
      for (let k = 0; k < panel.cols; k++) addToLower(M, later, k, column(panel, k));
    }
  };
}
