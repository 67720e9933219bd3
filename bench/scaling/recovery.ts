import { corrupted } from '../recovery/corrupted.js';
import { measured } from '../recovery/measured.js';
import type { ScalingCase } from '../support/scaling-case.js';

export default [
  {
    kind: 'matrix-recovery',
    instance(factor) {
      const [rows, count] = factor === 1 ? [500, 100_000] : [1580, 1_000_000];
      const { problem, error } = measured({ type: 'dct', rows, rank: 8, count });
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
