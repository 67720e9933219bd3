import type { Svd } from '../../src/linalg/svd.js';
import { plant } from '../completion/planted.js';
import type { ScalingCase } from '../support/scaling-case.js';

const completion: ScalingCase = {
  kind: 'matrix-completion',
  instance(factor) {
    const rows = 2000 * factor;
    const { matrix, error } = plant({ rows, rank: 10 });
    return { size: `${rows} x ${rows}, rank 10`, problem: { matrix }, error: (solution: Svd) => error(solution) };
  },
  expectedGrowth: 10,
  rivals: ['als', 'lmafit'],
};

export default [completion];
