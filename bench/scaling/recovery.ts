import { CosineTransform } from '../../src/linalg/dct.js';
import type { Svd } from '../../src/linalg/svd.js';
import { plant } from '../completion/planted.js';
import { corrupted } from '../recovery/corrupted.js';
import type { ScalingCase } from '../support/scaling-case.js';

export default [
  {
    kind: 'matrix-recovery',
    instance(factor) {
      const [rows, count] = factor === 1 ? [500, 100_000] : [1580, 1_000_000];
      // Planted in the cosine basis, so that no dense matrix is left behind to hide the solver's memory.
      const { matrix, error: errorInBasis } = plant({ rows, rank: 8, share: count / rows ** 2 });
      const indices = matrix.rowIndex.map((i, k) => i * rows + matrix.colIndex[k]);
      const problem = { shape: [rows, rows], operator: { type: 'dct', indices }, b: matrix.values };
      const C = new CosineTransform(rows);
      const error = ({ U, s, V }: Svd): number => errorInBasis({ U: C.forward(U), s, V: C.forward(V) });
      return { size: `${rows} x ${rows}, rank 8, ${count.toLocaleString('en-US')} DCT coefficients`, problem, error };
    },
    expectedGrowth: 10,
    rivals: ['smoothing-majorization', 'pa-ap'],
  },
  {
    kind: 'robust-pca',
    instance(factor) {
      const rows = factor === 1 ? 250 : 790;
      const { matrix, error } = corrupted({ rows, cols: rows, rank: 5, outliers: 0.1 });
      return { size: `${rows} x ${rows}, rank 5, 10% outliers`, problem: { matrix }, error };
    },
    expectedGrowth: 10,
    rivals: ['inertial'],
  },
] satisfies ScalingCase[];
