import { range } from '../../linalg/vector.js';
import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { check } from './checks.js';
import { penaltyDecompositionMethod } from './methods/penalty-decomposition.js';
import { prepare } from './problem.js';
import { schema, solutionSchema } from './schema.js';

export const sparsePrecision = defineKind({
  name: 'sparse-precision',
  summary: 'The inverse covariance of greatest likelihood whose graph has few edges.',
  schema,
  solutionSchema,
  sizes: ({ covariance, samples, maxEdges }) => ({
    variables: (covariance ?? samples)?.cols ?? 0,
    maxEdges,
    ...(samples && { samples: samples.rows }),
  }),
  memory({ covariance, samples }) {
    const n = (covariance ?? samples)?.cols ?? 0;
    return 2e7 + 8 * (60 * n * n + 2 * n * (samples?.rows ?? 0));
  },
  prepare,
  defaults: { tolerance: 1e-8, maxIterations: 10_000 },
  methods: [auto, penaltyDecompositionMethod],
  plan: () => 'auto',
  check,
  // A chain: each variable depends on the others only through its neighbours.
  example: {
    covariance: range(6).map((i) => range(6).map((j) => Number((0.7 ** Math.abs(i - j)).toFixed(2)))),
    maxEdges: 5,
  },
});
