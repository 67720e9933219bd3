/** Jiang (2011, section 5.2): the convex problem, by inexact accelerated gradient steps in a multiple of the identity. */
import type { z } from 'zod';
import { reshape, zeros } from '../../../linalg/matrix.js';
import { estimateNorm } from '../../../linalg/operator.js';
import type { Random } from '../../../linalg/random.js';
import { iapgOptions, inexactApg } from '../../../optim/psd/iapg.js';
import { adjoint, applyMap, scaleEntries } from '../../../optim/psd/symmetric-map.js';
import { refuseRank, solveConvex } from '../convex.js';
import type { PsdMethod } from '../method.js';
import { type Scaled, toScaled } from '../scaled.js';

/** The metric for an objective with little or no curvature, where any would do and a small one takes long steps. */
const LEAST_METRIC = 0.1;

/** The norm of the least-squares map, from above. */
function gainOf({ fit }: Scaled, random: Random): number {
  const A = scaleEntries(fit.map, (k) => 1 / Math.sqrt(fit.softness[k]));
  const operator = {
    rows: A.count,
    cols: A.size ** 2,
    apply: (x: Float64Array) => applyMap(A, reshape(x, A.size, A.size)),
    adjoint: (y: Float64Array) => adjoint(A, y).data,
  };
  return 1.03 * estimateNorm(operator, random);
}

export const iapg: PsdMethod<z.output<typeof iapgOptions>> = {
  name: 'iapg',
  summary: 'Inexact accelerated proximal gradient. For a convex problem with a well-conditioned least-squares term.',
  reference: 'Jiang (2011)',
  options: iapgOptions,
  refuses: refuseRank,
  run: (problem, { tolerance, options, random }) =>
    solveConvex(problem, toScaled(problem), tolerance, (model, goal) => {
      const metric = new Float64Array(problem.size).fill(Math.max(LEAST_METRIC, gainOf(model, random)));
      return inexactApg(model, goal, { ...options, metric, start: zeros(problem.size, 0) });
    }),
};
