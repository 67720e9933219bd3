/** Jiang (2011, section 6.2): minimise |H o (X - C)| over correlation matrices, by inexact accelerated gradient steps. */
import type { z } from 'zod';
import { column } from '../../../linalg/matrix.js';
import { maxAbs, vectorOf } from '../../../linalg/vector.js';
import { iapgOptions, inexactApg } from '../../../optim/psd/iapg.js';
import { refuseRank, solveWeighted } from '../convex.js';
import type { CorrelationMethod } from '../method.js';
import type { Reduced } from '../reduced.js';

/** The largest weight in each row, so that metric_i metric_j is at least the squared weight of entry (i, j). */
export function metricOf({ weights, target }: Reduced): Float64Array {
  return vectorOf(target.rows, (j) => (weights ? Math.max(1e-3, Math.sqrt(maxAbs(column(weights, j)))) : 1));
}

export const iapg: CorrelationMethod<z.output<typeof iapgOptions>> = {
  name: 'iapg',
  summary: 'Inexact accelerated proximal gradient. For weights and missing entries, without a rank bound.',
  reference: 'Jiang (2011)',
  options: iapgOptions,
  defaults: { tolerance: 1e-7 },
  refuses: refuseRank,
  run: (problem, context) =>
    solveWeighted(problem, context, (reduced, goal, start) =>
      inexactApg(reduced, goal, { ...context.options, metric: metricOf(reduced), start: start.factor }),
    ),
};
