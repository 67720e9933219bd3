import { Random } from '../../src/linalg/random.js';
import { THIRD_ORDER, recordOf, ringing } from '../identification/planted.js';
import type { ScalingCase } from '../support/scaling-case.js';

/** With the rows of the Hankel matrix fixed, an iteration is linear in the length. */
export default [
  {
    kind: 'system-identification',
    instance: (factor) => ({
      size: `${2000 * factor} samples, 2 inputs, 2 outputs, 20 lags`,
      problem: { ...recordOf(THIRD_ORDER, 2000 * factor, 0.1, new Random(1)), mu: 0.3 * Math.sqrt(factor), lags: 20 },
    }),
    expectedGrowth: 10,
    rivals: ['dual-agp', 'primal-admm', 'dual-admm'],
  },
  ...['realization', 'hankel-fit'].map((kind): ScalingCase => ({
    kind,
    instance: (factor) => ({
      size: `${1000 * factor} terms, 50 block rows`,
      problem: {
        sequence: ringing(1000 * factor, 0.02, 0.1, new Random(1)),
        blockRows: 50,
        mu: 0.03 * Math.sqrt(factor),
      },
    }),
    expectedGrowth: 10,
    rivals: ['primal-admm2', 'dual-admm'],
  })),
] satisfies ScalingCase[];
