import { range } from '../../linalg/vector.js';
import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { checkCertificate } from './certificates.js';
import { check } from './checks.js';
import { pdQnMethod } from './methods/pd-qn.js';
import { penaltyDecompositionMethod } from './methods/penalty-decomposition.js';
import { prepare } from './problem.js';
import { type Input, certificateSchema, schema, solutionSchema } from './schema.js';

function countConstraints({ equalities, inequalities }: Input): number {
  return (equalities?.A.rows ?? 0) + (inequalities?.A.rows ?? 0);
}

const RISKS = [0.12, 0.15, 0.18, 0.2, 0.22, 0.25, 0.28, 0.32];

export const sparseQuadratic = defineKind({
  name: 'sparse-quadratic',
  summary: "Minimise 0.5 x'Qx + c'x with few nonzeros: sparse portfolios, sparse principal components.",
  schema,
  solutionSchema,
  sizes: (input) => ({ variables: input.Q.rows, maxNonzeros: input.maxNonzeros, constraints: countConstraints(input) }),
  memory(input) {
    const n = input.Q.rows;
    return 2e7 + 8 * (3 * n * n + 4 * n * countConstraints(input) + 10 * Math.min(input.maxNonzeros, n) ** 2);
  },
  prepare,
  defaults: { tolerance: 1e-8, maxIterations: 10_000 },
  methods: [auto, pdQnMethod, penaltyDecompositionMethod],
  plan: () => 'auto',
  check,
  certificate: { schema: certificateSchema, check: checkCertificate },
  // The least risky portfolio of three assets out of eight that returns 8%.
  example: {
    Q: range(8).map((i) => range(8).map((j) => Number((RISKS[i] * RISKS[j] * 0.6 ** Math.abs(i - j)).toFixed(5)))),
    maxNonzeros: 3,
    set: { type: 'simplex' },
    equalities: { A: [[0.04, 0.05, 0.07, 0.06, 0.09, 0.08, 0.11, 0.13]], b: [0.08] },
  },
});
