/** Low-rank matrix completion: fill in a matrix from some of its entries. */
import { observedEntries } from '../../linalg/sparse.js';
import { range } from '../../linalg/vector.js';
import { defineKind } from '../kind.js';
import { inertial } from '../low-rank/methods/inertial.js';
import { irls, sirls } from '../low-rank/methods/irls.js';
import { irucl } from '../low-rank/methods/irucl.js';
import { levelSet } from '../low-rank/methods/level-set.js';
import { paAp } from '../low-rank/methods/pa-ap.js';
import { smoothingMajorization } from '../low-rank/methods/smoothing-majorization.js';
import { svt } from '../low-rank/methods/svt.js';
import { auto, plan } from './auto/auto.js';
import { checkCompletion } from './checks.js';
import { completing } from './completing.js';
import { completionMemory } from './memory.js';
import { als } from './methods/als.js';
import { lmafit } from './methods/lmafit.js';
import { matrixIrls } from './methods/matrix-irls.js';
import { penaltyDecomposition } from './methods/penalty-decomposition.js';
import { type CompletionMethod, prepareCompletion } from './problem.js';
import { completionSchema, completionSolutionSchema } from './schema.js';
import { dataWarnings } from './warnings.js';

const methods: CompletionMethod[] = [
  auto,
  lmafit,
  matrixIrls,
  penaltyDecomposition,
  als,
  // Methods for any measurements.
  svt,
  irls,
  sirls,
  irucl,
  smoothingMajorization,
  paAp,
  inertial,
  levelSet,
];

/** Two products of whole numbers, added: rank 2. About a quarter of the entries are left out. */
const exampleMatrix = range(12).map((i) =>
  range(10).map((j) =>
    (3 * i + 5 * j + i * j) % 7 < 2 ? null : (i - 5) * (j - 4) + (((5 * i) % 7) + 2) * (((3 * j) % 5) + 1),
  ),
);

export const matrixCompletion = defineKind({
  name: 'matrix-completion',
  summary: 'Fills in a low-rank matrix from some of its entries, exact or noisy.',
  schema: completionSchema,
  solutionSchema: completionSolutionSchema,
  sizes: ({ matrix }) => ({ rows: matrix.rows, cols: matrix.cols, observed: observedEntries(matrix).values.length }),
  memory: completionMemory,
  prepare: prepareCompletion,
  warnings: dataWarnings,
  defaults: { tolerance: 1e-6, maxIterations: 5000 },
  methods: methods.map(completing),
  plan,
  check: checkCompletion,
  example: { matrix: exampleMatrix, predict: { rows: [0, 1], cols: [0, 2] } },
});
