/** Mesbahi and Papavassilopoulos (1997): minimise the traces of the rank-bounded blocks over the LMIs. */
import { traceSearch } from '../../../optim/rank-lmi/trace.js';
import { type RankLmiMethod, conclude } from '../outcome.js';

export const trace: RankLmiMethod = {
  name: 'trace',
  summary: 'One SDP, with the trace standing in for the rank.',
  reference: 'Mesbahi and Papavassilopoulos (1997)',
  defaults: { tolerance: 1e-7 },
  *run(problem, { tolerance, warn }) {
    if (problem.start) warn('trace solves one convex problem, so start has no effect.');
    return yield* conclude(problem, tolerance, traceSearch(problem, tolerance));
  },
};
