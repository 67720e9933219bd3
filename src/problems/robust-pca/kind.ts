/** Robust principal component analysis: split a matrix into a low-rank part and sparse outliers. */
import { observedEntries, storedValues } from '../../linalg/sparse.js';
import { range } from '../../linalg/vector.js';
import { defineKind } from '../kind.js';
import { auto } from './auto.js';
import { checkRobustPca } from './checks.js';
import { ilpa, startingRank } from './methods/ilpa.js';
import { inertial } from './methods/inertial.js';
import { prepareRobustPca } from './problem.js';
import { type RobustPcaInput, robustPcaSchema, robustPcaSolutionSchema } from './schema.js';

/** Vectors over the entries, and thin factors. Where the rank is not bounded, it is taken to be about 20. */
function memory({ matrix, lambda, maxRank = Infinity }: RobustPcaInput, method: string): number {
  const { rows, cols } = matrix;
  const rank = method === 'ilpa' ? startingRank(matrix, maxRank) : Math.min(maxRank, 20, rows, cols);
  const bytesPerEntry = method === 'auto' && lambda === undefined ? 90 : 180;
  return bytesPerEntry * storedValues(matrix).length + 100 * (rows + cols) * (rank + 4);
}

/** Two products of whole numbers, added: rank 2. One entry in 17 is off by 40. */
const exampleMatrix = range(16).map((i) =>
  range(14).map((j) => (i - 7) * (j - 6) + ((i % 5) + 2) * ((j % 4) + 3) + ((5 * i + 3 * j) % 17 === 0 ? 40 : 0)),
);

export const robustPca = defineKind({
  name: 'robust-pca',
  summary: 'Splits a matrix, which may have missing entries, into a low-rank part and sparse outliers.',
  schema: robustPcaSchema,
  solutionSchema: robustPcaSolutionSchema,
  sizes: ({ matrix }) => ({ rows: matrix.rows, cols: matrix.cols, observed: observedEntries(matrix).values.length }),
  memory,
  prepare: prepareRobustPca,
  defaults: { tolerance: 1e-6, maxIterations: 10_000 },
  methods: [auto, inertial, ilpa],
  plan: () => 'auto',
  check: checkRobustPca,
  example: { matrix: exampleMatrix },
});
