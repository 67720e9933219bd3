import { denseJacobianBytes } from '../../optim/psd/cone.js';
import { defineKind } from '../kind.js';
import { auto, plan } from './auto.js';
import { check, checkCertificate } from './checks.js';
import { exactPenalty } from './methods/exact-penalty.js';
import { factored } from './methods/factored.js';
import { iapg } from './methods/iapg.js';
import { newtonCg } from './methods/newton-cg.js';
import { penaltyDecomposition } from './methods/penalty-decomposition.js';
import { rankApproximation } from './methods/rank-approximation.js';
import { mayBeWeighted, prepare, warnings } from './problem.js';
import { type Input, certificateSchema, schema, solutionSchema } from './schema.js';

function memory(input: Input, method: string): number {
  const lean = !mayBeWeighted(input) && ['auto', newtonCg.name, factored.name].includes(method);
  const matrices = (lean ? 16 : 28) + (input.fixed ? 4 : 0);
  const n = input.matrix.rows;
  return 8 * matrices * n * n + denseJacobianBytes(n, n, lean && !input.fixed ? n : n * n);
}

export const nearestCorrelation = defineKind({
  name: 'nearest-correlation',
  summary: 'The nearest correlation matrix, with weights, fixed entries, an eigenvalue floor or a rank bound.',
  schema,
  solutionSchema,
  sizes: ({ matrix, rank }) => ({ n: matrix.rows, ...(rank && { rank }) }),
  memory,
  prepare,
  warnings,
  defaults: { tolerance: 1e-8, maxIterations: 100000 },
  methods: [auto, newtonCg, iapg, penaltyDecomposition, exactPenalty, rankApproximation, factored],
  plan,
  check,
  isConvex: ({ rank }) => rank === Infinity,
  certificate: { schema: certificateSchema, check: checkCertificate },
  example: {
    matrix: [
      [1, 0.9, 0.7, 0.4, -0.2],
      [0.9, 1, 0.3, 0.8, 0.1],
      [0.7, 0.3, 1, -0.5, 0.6],
      [0.4, 0.8, -0.5, 1, 0.5],
      [-0.2, 0.1, 0.6, 0.5, 1],
    ],
  },
});
