/** Jiang (2011, section 4.3): the convex problem, by the partial proximal point algorithm. */
import type { z } from 'zod';
import { ppaOptions, proximalPoint } from '../../../optim/psd/ppa.js';
import { refuseRank, solveConvex } from '../convex.js';
import type { PsdMethod } from '../method.js';
import { toScaled } from '../scaled.js';

export const ppa: PsdMethod<z.output<typeof ppaOptions>> = {
  name: 'ppa',
  summary: 'Proximal point steps, each solved by semismooth Newton-CG. For the convex problem.',
  reference: 'Jiang (2011)',
  options: ppaOptions,
  refuses: refuseRank,
  run: (problem, { tolerance, options }) =>
    solveConvex(problem, toScaled(problem), tolerance, (model, goal) => proximalPoint(model, goal, options)),
};
