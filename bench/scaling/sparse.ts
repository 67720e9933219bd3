import { gram } from '../../src/linalg/products.js';
import { Random } from '../../src/linalg/random.js';
import { scaled } from '../../src/linalg/arithmetic.js';
import { correlatedDesign, plant } from '../sparse/instances.js';
import type { ScalingCase } from '../support/scaling-case.js';

export default [
  {
    kind: 'sparse-regression',
    instance(factor) {
      const random = new Random(1);
      const { A, b } = plant(random, correlatedDesign(random, 400, 2000 * factor, 0.8), 30, 1);
      return {
        size: `400 x ${A.cols}, k = 30`,
        problem: { A, b, maxNonzeros: 30 },
        error: ({ objective }: { objective: number }) => objective,
      };
    },
    expectedGrowth: 10,
    rivals: ['pd-qn', 'projected-iht', 'split-feasibility'],
  },
  {
    kind: 'sparse-quadratic',
    instance(factor) {
      const n = factor === 1 ? 400 : 1265;
      const Q = scaled(1 / (2 * n), gram(correlatedDesign(new Random(1), 2 * n, n, 0.8)));
      const problem = { Q, maxNonzeros: 10, set: { type: 'simplex' } };
      return { size: `${n} assets, k = 10`, problem, error: ({ objective }: { objective: number }) => objective };
    },
    // Telling whether Q is convex takes a Cholesky factorisation.
    expectedGrowth: 32,
    rivals: ['pd-qn', 'penalty-decomposition'],
  },
  {
    kind: 'sparse-precision',
    instance(factor) {
      const n = factor === 1 ? 100 : 316;
      const problem = { samples: correlatedDesign(new Random(1), 2 * n, n, 0.5), maxEdges: n };
      return {
        size: `${n} variables, ${n} edges`,
        problem,
        error: ({ logLikelihood }: { logLikelihood: number }) => -logLikelihood,
      };
    },
    expectedGrowth: 32,
    rivals: ['penalty-decomposition'],
  },
] satisfies ScalingCase[];
