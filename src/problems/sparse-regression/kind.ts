import { isSparse, storedValues } from '../../linalg/sparse.js';
import { maximum, range } from '../../linalg/vector.js';
import { defineKind } from '../kind.js';
import { auto, delegateFor } from './auto/auto.js';
import { check, checkCertificate } from './checks.js';
import { coordinateDescent } from './methods/coordinate-descent.js';
import { inertialIht, projectedIht } from './methods/inertial-iht.js';
import { inertialIst } from './methods/inertial-ist.js';
import { irucl } from './methods/irucl.js';
import { pdQnMethod } from './methods/pd-qn.js';
import { penaltyDecompositionMethod } from './methods/penalty-decomposition.js';
import { splitFeasibilityMethod } from './methods/split-feasibility.js';
import { prepare } from './problem.js';
import { type Input, certificateSchema, schema, solutionSchema } from './schema.js';

function memory({ A, maxNonzeros, penalty, exact, intercept }: Input, method: string): number {
  const [stored, side] = [storedValues(A).length, Math.min(A.rows, A.cols)];
  const levels = [maxNonzeros ?? penalty?.weight ?? 0].flat();
  // The support of a penalised fit is not known beforehand; a sparse one never forms its Gram matrix.
  const support =
    maxNonzeros !== undefined ? Math.min(maximum(levels), A.cols) : isSparse(A) ? Math.min(side, 500) : side / 2;
  const isFactored = method === 'irucl' || (exact && method === 'penalty-decomposition');
  const factors = isFactored ? 4 * side ** 2 + stored : exact ? 3 * Math.min(side, 2000) ** 2 : 0;
  const onSupport =
    6 * support ** 2 +
    (isSparse(A) ? 0 : 2 * A.rows * support) +
    (maxNonzeros !== undefined ? 3 * A.cols * support : 0);
  // A dense A is copied only to be centred. A sparse one has indices, and is copied to be scaled and to be checked.
  const copies = isSparse(A) ? 5 : intercept ? 2 : 1;
  return 2e7 + 8 * (copies * stored + (40 + 3 * levels.length) * (A.rows + A.cols) + onSupport + factors);
}

// Twenty samples of eight features, of which the second and the sixth make the response.
const FEATURES = range(20).map((i) => range(8).map((j) => Number(Math.sin((i + 1) * (j + 2) * 0.7 + j).toFixed(2))));

export const sparseRegression = defineKind({
  name: 'sparse-regression',
  summary: 'Regression or classification with few features: best subsets, the lasso, exact recovery, outlier rows.',
  schema,
  solutionSchema,
  sizes: ({ A }) => ({ samples: A.rows, features: A.cols, storedEntries: storedValues(A).length }),
  memory,
  prepare,
  defaults: { tolerance: 1e-8, maxIterations: 200_000 },
  methods: [
    auto,
    penaltyDecompositionMethod,
    pdQnMethod,
    irucl,
    inertialIst,
    inertialIht,
    projectedIht,
    splitFeasibilityMethod,
    coordinateDescent,
  ],
  plan: (problem) => (delegateFor(problem) ?? auto).name,
  check,
  certificate: { schema: certificateSchema, check: checkCertificate },
  example: {
    A: FEATURES,
    b: FEATURES.map((row, i) => Number((1 + 3 * row[1] - 2 * row[5] + 0.1 * Math.cos(5 * i)).toFixed(2))),
    intercept: true,
    maxNonzeros: 2,
  },
});
