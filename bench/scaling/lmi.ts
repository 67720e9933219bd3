import { Random } from '../../src/linalg/random.js';
import { vectorOf } from '../../src/linalg/vector.js';
import { plantedBlock } from '../../test/support/rank-lmi-family.js';
import { lyapunovModel } from '../lmi/lyapunov-model.js';
import { maxCut } from '../lmi/max-cut.js';
import type { ScalingCase } from '../support/scaling-case.js';

const cases: ScalingCase[] = [
  {
    kind: 'sdp',
    instance(factor) {
      const n = Math.round(200 * Math.sqrt(factor));
      return { size: `max-cut, ${n} nodes`, problem: maxCut(n) };
    },
    expectedGrowth: 10 ** 1.5,
    rivals: ['interior-point'],
  },
  {
    kind: 'rank-lmi',
    instance(factor) {
      const [n, m] = factor === 1 ? [40, 100] : [80, 250];
      const random = new Random(1);
      const block = plantedBlock(
        random,
        random.normalVector(m),
        vectorOf(n, (i) => (i < n / 2 ? random.uniform(0.5, 1) : 0)),
      );
      return { size: `order ${n}, ${m} variables`, problem: { blocks: [{ ...block, maxRank: n / 2 }] } };
    },
    expectedGrowth: 4 * 2.5 ** 2,
    rivals: ['newton', 'trace'],
  },
  {
    kind: 'lmi-model',
    instance(factor) {
      const n = factor === 1 ? 28 : 60;
      return { size: `Lyapunov, order ${n}`, problem: lyapunovModel(n) };
    },
    expectedGrowth: (60 / 28) ** 6,
    rivals: ['interior-point'],
  },
];

export default cases;
