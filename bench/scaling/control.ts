import { Random } from '../../src/linalg/random.js';
import { plantedPlant } from '../../test/support/plants.js';
import type { ScalingCase } from '../support/scaling-case.js';

const cases: ScalingCase[] = [
  {
    kind: 'output-feedback',
    instance(factor) {
      const states = factor === 1 ? 60 : 190;
      return {
        size: `${states} states, 4 inputs, 4 measurements`,
        problem: plantedPlant(new Random(1), states, 4, 4),
        error: ({ decay }: { decay: number }) => 1 / decay,
      };
    },
    // Each evaluation is a Schur decomposition, cubic in the states.
    expectedGrowth: (190 / 60) ** 3,
    rivals: ['nonsmooth'],
  },
];

export default cases;
