import { outerGram } from '../../src/linalg/products.js';
import { Random } from '../../src/linalg/random.js';
import { completelyPositive, withOutliers } from '../nonconvex/instances.js';
import type { ScalingCase } from '../support/scaling-case.js';

/** Ten times the entries of a square matrix are about 3.2 times its side, and 32 times the work of decomposing it. */
const side = (usual: number, factor: number): number => Math.round(usual * Math.sqrt(factor));

export default [
  {
    kind: 'split-feasibility',
    instance(factor) {
      const n = 100 * side(20, factor);
      return { size: `${n} unknowns, with outliers`, problem: withOutliers(n, new Random(1)).problem };
    },
    expectedGrowth: 10,
    rivals: ['dc-line-search'],
  },
  {
    kind: 'factorization',
    instance: (factor) => ({
      size: `completely positive, n = ${side(40, factor)}`,
      problem: completelyPositive(side(40, factor), new Random(1)),
    }),
    expectedGrowth: 32,
    rivals: ['dc-line-search'],
  },
  {
    kind: 'dc-program',
    instance(factor) {
      const [n, random] = [side(12, factor), new Random(1)];
      const affine = (): object[] =>
        Array.from({ length: n }, () => ({ c: random.normalVector(n), constant: random.normal() }));
      return {
        size: `${n} variables, ${2 * n} absolute values`,
        problem: {
          objective: { Q: outerGram(random.normalMatrix(n, 2 * n)) },
          plus: [{ type: 'l1', functions: affine() }],
          minus: [{ type: 'l1', weight: 2, functions: affine() }],
        },
        error: ({ objective }: { objective: number }) => objective,
      };
    },
    expectedGrowth: 32,
    rivals: ['ilpa'],
  },
] satisfies ScalingCase[];
