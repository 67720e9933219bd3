/** Descent on the stress from several layouts, until one fits exactly or the best has been found again. */
import { add } from '../../linalg/arithmetic.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../linalg/random.js';
import { dot } from '../../linalg/vector.js';
import { bestOfStarts } from '../../optim/psd/restarts.js';
import type { Steps } from '../../optim/steps.js';
import { buildUp, unfolded } from './lateration.js';
import type { Network } from './network.js';
import { type Layout, type LocalizationMethod, place } from './place.js';
import { flattened, refine } from './refine.js';
import { classicalScaling } from './scaling.js';
import { stress } from './stress.js';

/** The starts together may cost about this many edges times dimensions; each kind of start is tried in any case. */
const WORK = 5e4;
const SPARE_DIMENSIONS = 2;
const UNFOLDINGS = 5;

/** Classical scaling first; then, in turn, point by point and by way of extra dimensions. */
function* startNumber(count: number, network: Network, scaling: Matrix, random: Random): Steps<Matrix> {
  const dimension = scaling.cols;
  if (count === 0) return add(scaling, random.normalMatrix(network.size, dimension), 1e-9);
  if (count % 2 === 1) return yield* buildUp(network, dimension, random);
  const roomy = yield* classicalScaling(network, dimension + SPARE_DIMENSIONS);
  return yield* flattened(
    network,
    add(roomy, random.normalMatrix(roomy.rows, roomy.cols), 0.05 * (count - 1)),
    dimension,
  );
}

export const auto: LocalizationMethod = {
  name: 'auto',
  summary: 'Layouts from shortest paths, from lateration and from extra dimensions, each refined by L-BFGS.',
  reference: 'ranksolve',
  run(problem, context) {
    const { tolerance, random } = context;
    const layout: Layout = (network, scaling) => {
      const valueOf = (P: Matrix): number => stress(network, P, network.onSphere).value;
      const exact = (0.5 * tolerance ** 2 * dot(network.lengths, network.lengths)) / network.lengths.length;
      function* search(count: number): Steps<Matrix, Matrix> {
        let P = yield* refine(network, yield* startNumber(count, network, scaling, random), tolerance);
        for (let round = 0; round < UNFOLDINGS && valueOf(P) > exact; round++) {
          const moved = yield* unfolded(network, P);
          const next = moved && (yield* refine(network, moved, tolerance));
          if (!next || valueOf(next) >= valueOf(P)) break;
          P = next;
        }
        return P;
      }
      const starts = Math.max(4, WORK / (network.lengths.length * scaling.cols));
      const unbeatable = (value: number): boolean => value <= exact;
      return bestOfStarts({ search, valueOf, starts, confirmations: problem.noise > tolerance ? 4 : 8, unbeatable });
    };
    return place(problem, context, layout);
  },
};
