/** Lu and Zhang (2013), problem (5.5): max log det X - <S, X> with at most r entries off the diagonal. */
import type { z } from 'zod';
import { add, innerProduct } from '../../../linalg/arithmetic.js';
import { identity, reshape } from '../../../linalg/matrix.js';
import { largestIndices, magnitudes, supportOf } from '../../../linalg/selection.js';
import { fromEigenpairs, symmetricEigen } from '../../../linalg/symmetric-eigen.js';
import { distance, gather, sum } from '../../../linalg/vector.js';
import {
  type Decomposition,
  decompositionOptions,
  penaltyDecomposition,
} from '../../../optim/cardinality/penalty-decomposition.js';
import { HEARTBEAT, type Steps, mapSteps } from '../../../optim/steps.js';
import type { Method } from '../../method.js';
import type { GraphFit, GraphModel } from '../model.js';
import type { Problem } from '../problem.js';
import { runSearch } from '../run.js';
import type { Solution } from '../schema.js';

type Options = z.output<typeof decompositionOptions>;

const DEFAULTS = {
  rho: 1,
  growth: Math.sqrt(10),
  innerTest: 'value',
  innerTolerance: 1e-4,
  gapTolerance: 1e-4,
} as const;

/** The graph that the method ends on, refitted. */
export function* decomposeGraph(model: GraphModel, count: number, options: Options = {}): Steps<GraphFit> {
  const { correlation: S, positions } = model;
  const n = S.rows;
  const start = identity(n).data;
  const problem: Decomposition = {
    // (5.8): X shares its eigenvectors with Y - S / rho, and each eigenvalue x solves x - 1 / (rho x) = l.
    *xStep(y, rho) {
      yield HEARTBEAT;
      const { values, vectors } = symmetricEigen(add(reshape(y, n, n), S, -1 / rho));
      const roots = values.map((l) => {
        const radical = Math.sqrt(l * l + 4 / rho);
        return l > 0 ? (l + radical) / 2 : 2 / (rho * (radical - l));
      });
      const X = fromEigenpairs(roots, vectors);
      return { x: X.data, value: innerProduct(S, X) - sum(roots.map(Math.log)) + 0.5 * rho * distance(X.data, y) ** 2 };
    },
    yStep(x) {
      const graph = model.graphOf(largestIndices(magnitudes(gather(x, positions)), count));
      return graph.unpack(graph.pack(reshape(x, n, n))).data;
    },
    feasible: { y: start, value: n },
  };
  const y = yield* mapSteps(penaltyDecomposition(problem, start, { ...DEFAULTS, ...options }), (step) => ({
    ...step,
    point: undefined,
  }));
  return yield* model.refit(supportOf(gather(y, positions)), { X: reshape(y, n, n) });
}

export const penaltyDecompositionMethod: Method<Problem, Solution, never, Options> = {
  name: 'penalty-decomposition',
  summary: 'Ties a positive definite matrix to a sparse one by a growing penalty.',
  reference: 'Lu and Zhang, 2013',
  options: decompositionOptions,
  run: (problem, context) =>
    runSearch(problem, context, (model, _, count) => decomposeGraph(model, count, context.options)),
};
