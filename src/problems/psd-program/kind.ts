import { storedValues } from '../../linalg/sparse.js';
import { countAbove, sum } from '../../linalg/vector.js';
import { denseJacobianBytes } from '../../optim/psd/cone.js';
import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { check, checkCertificate } from './checks.js';
import { MOST_DENSE_CONSTRAINTS } from './linear.js';
import { exactPenalty } from './methods/exact-penalty.js';
import { iapg } from './methods/iapg.js';
import { normMaximization } from './methods/norm-maximization.js';
import { penaltyDecomposition } from './methods/penalty-decomposition.js';
import { ppa } from './methods/ppa.js';
import { rankApproximation } from './methods/rank-approximation.js';
import { isConvex, matricesOf, prepare } from './problem.js';
import { type Input, certificateSchema, schema, solutionSchema } from './schema.js';
import { warnings } from './warnings.js';

/** The terms of the least squares. */
function termsOf({ leastSquares = [] }: Input): number {
  if (Array.isArray(leastSquares)) return leastSquares.length;
  const { A = [], target } = leastSquares;
  return A.length + (target ? countAbove(storedValues(target), -Infinity) / 2 : 0);
}

function memory(input: Input): number {
  const entries = sum(matricesOf(input).map((A) => storedValues(A).length));
  const dense = Math.min(input.constraints.length, MOST_DENSE_CONSTRAINTS);
  const rows = [0, termsOf(input)].map((terms) => input.constraints.length + terms);
  const jacobian = Math.max(...rows.map((count) => denseJacobianBytes(input.size, count)));
  return 8 * (24 * input.size ** 2 + 14 * entries + 2 * dense ** 2) + jacobian;
}

/** Weights on the edges of a cycle of five vertices. */
const cycle = { shape: [5, 5], rows: [0, 1, 2, 3, 0], cols: [1, 2, 3, 4, 4], values: [1, 1, 1, 1, 1] };

export const psdProgram = defineKind({
  name: 'psd-program',
  summary: 'Least squares and a linear objective over semidefinite matrices, with constraints and a rank bound.',
  schema,
  solutionSchema,
  sizes: ({ size, constraints }) => ({ size, constraints: constraints.length }),
  memory,
  prepare,
  warnings,
  defaults: { tolerance: 1e-7, maxIterations: 200000 },
  methods: [auto, ppa, iapg, exactPenalty, rankApproximation, penaltyDecomposition, normMaximization],
  plan: () => ppa.name,
  check,
  isConvex,
  certificate: { schema: certificateSchema, check: checkCertificate },
  // The relaxation of the largest cut, at rank 2: it puts neighbours 144 degrees apart, for an objective of 10 cos(144 degrees).
  example: {
    size: 5,
    C: cycle,
    constraints: [0, 1, 2, 3, 4].map((i) => ({ A: { shape: [5, 5], rows: [i], cols: [i], values: [1] }, b: 1 })),
    maxRank: 2,
  },
});
