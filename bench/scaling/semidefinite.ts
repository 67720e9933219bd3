import { matrixOf } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import { maximum } from '../../src/linalg/vector.js';
import type { Solution as Positions } from '../../src/problems/localization/schema.js';
import type { Solution as Correlation } from '../../src/problems/nearest-correlation/schema.js';
import type { Solution as Factored } from '../../src/problems/psd-program/schema.js';
import { randomInvalid } from '../correlation/matrices.js';
import { nearestNeighbours } from '../psd/networks.js';
import { plantedCompletion } from '../psd/programs.js';
import type { ScalingCase } from '../support/scaling-case.js';

/** Ten times the entries is about 3.2 times the order, and an eigendecomposition is cubic in that. */
const CUBIC = 10 ** 1.5;

const cases: ScalingCase[] = [
  {
    kind: 'nearest-correlation',
    instance(factor) {
      const n = Math.round(400 * Math.sqrt(factor));
      return {
        size: `n = ${n}`,
        problem: { matrix: randomInvalid(n) },
        error: ({ distance }: Correlation) => distance,
      };
    },
    expectedGrowth: CUBIC,
    rivals: ['newton-cg', 'iapg'],
  },
  {
    kind: 'psd-program',
    instance(factor) {
      const size = Math.round(100 * Math.sqrt(factor));
      const { problem, error } = plantedCompletion(size, factor === 1 ? 3 : 9, new Random(1));
      return {
        size: `n = ${size}`,
        problem,
        error: (solution: Factored) => error(solution.factor),
      };
    },
    expectedGrowth: CUBIC,
    rivals: ['ppa', 'iapg'],
  },
  {
    kind: 'localization',
    instance(factor) {
      const random = new Random(1);
      const truth = matrixOf(300 * factor, 2, () => random.uniform());
      const { problem, errors } = nearestNeighbours(truth, 14, 4, random);
      return { size: `${truth.rows} points`, problem, error: ({ positions }: Positions) => maximum(errors(positions)) };
    },
    // Ten times the edges, and steps in proportion to the width of the graph.
    expectedGrowth: CUBIC,
    rivals: ['exact-penalty'],
  },
];

export default cases;
