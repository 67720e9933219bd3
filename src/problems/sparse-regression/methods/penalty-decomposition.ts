/** Lu and Zhang (2013): at most r nonzeros (1.1), a price on each (1.2), or the sparsest solution of A x = b (5.9). */
import type { z } from 'zod';
import { supportOf } from '../../../linalg/selection.js';
import { storedValues } from '../../../linalg/sparse.js';
import { combine, distance } from '../../../linalg/vector.js';
import {
  type Decomposition,
  decomposeWithRestarts,
  penaltyDecomposition,
  restartedDecompositionOptions,
  smoothStep,
} from '../../../optim/cardinality/penalty-decomposition.js';
import { HEARTBEAT, mapPoints } from '../../../optim/steps.js';
import { Descent } from '../descent/descent.js';
import { searchModel } from '../models.js';
import { Penalty } from '../penalty.js';
import { isLeastSquares } from '../problem.js';
import { unlessGoal } from '../refusals.js';
import { ridgeSolver } from '../ridge.js';
import { type LevelSolver, type RegressionMethod, type Setting, runLevels } from '../run.js';
import { informedStart } from '../starts.js';

type Options = z.output<typeof restartedDecompositionOptions>;

const SMOOTH = {
  rho: 0.1,
  growth: Math.sqrt(10),
  innerTest: 'change',
  innerTolerance: 5e-4,
  gapTolerance: 1e-3,
} as const;
const SQUARES = { ...SMOOTH, rho: 0.01, innerTest: 'value', innerTolerance: 1e-3 } as const;
const EXACT = { rho: 0.1, growth: 10, innerTest: 'change', innerTolerance: 1e-5, gapTolerance: 1e-6 } as const;

function bounded({ scaled, model: general, options, random }: Setting<Options>): LevelSolver {
  const model = searchModel(scaled, general);
  const restarts = storedValues(scaled.problem.A).length <= 2e5 ? 9 : 0;
  return function* (count, start) {
    const x = informedStart(scaled, start, count);
    const fit = yield* model.refit(supportOf(x), { x });
    return yield* decomposeWithRestarts(model, fit, count, {
      ...(scaled.problem.loss === 'logistic' ? SMOOTH : SQUARES),
      restarts,
      ...options,
      random,
    });
  };
}

function priced({ scaled, model, options, tolerance }: Setting<Options>): LevelSolver {
  const xStep = smoothStep(searchModel(scaled, model).objective);
  return function* (level, start) {
    const penalty = scaled.penaltyAt(level);
    const problem: Decomposition = {
      *xStep(y, rho, from) {
        const { x, value } = yield* xStep(y, rho, from);
        return { x, value: value + penalty.value(y) };
      },
      yStep: (x, rho) => penalty.prox(x, 1 / rho),
      feasible: { y: start, value: scaled.score(start).value + penalty.value(start) },
    };
    const y = yield* mapPoints(
      penaltyDecomposition(problem, informedStart(scaled, start), { ...SMOOTH, ...options }),
      (x) => ({ x }),
    );
    return yield* new Descent(scaled, tolerance).onSupport(level, y);
  };
}

/** The x-step projects on A x = b, and each nonzero costs 1. */
function exact({ scaled, options }: Setting<Options>): LevelSolver {
  return function* (_, start) {
    const ones = new Float64Array(scaled.size).fill(1);
    const [correct, penalty] = [ridgeSolver(scaled)(ones, 0), new Penalty(0, ones, scaled.set)];
    const slope = new Float64Array(scaled.design.rows);
    const project = (y: Float64Array): Float64Array => {
      scaled.loss.value(scaled.design.apply(y), slope);
      return combine(1, y, -1, correct(slope));
    };
    const problem: Decomposition = {
      *xStep(y, rho) {
        yield HEARTBEAT;
        const x = project(y);
        return { x, value: penalty.value(y) + 0.5 * rho * distance(x, y) ** 2 };
      },
      yStep: (x, rho) => penalty.prox(x, 1 / rho),
    };
    return {
      x: yield* mapPoints(penaltyDecomposition(problem, project(start), { ...EXACT, ...options }), (x) => ({ x })),
    };
  };
}

export const penaltyDecompositionMethod: RegressionMethod<Options> = {
  name: 'penalty-decomposition',
  summary: 'Ties a dense point to a sparse one by a growing penalty, from several starts.',
  reference: 'Lu and Zhang, 2013',
  options: restartedDecompositionOptions,
  refuses(problem) {
    const isAffine = isLeastSquares(problem) && problem.set.type === 'box';
    const ofExact =
      problem.goal.type === 'exact' && !isAffine
        ? 'for exact it takes the squares loss, no outliers, and at most a box'
        : undefined;
    return unlessGoal(problem, 'subset', 'l0', 'exact') ?? ofExact;
  },
  run: (problem, context) =>
    runLevels(problem, context, problem.goal.type === 'subset' ? bounded : problem.goal.type === 'l0' ? priced : exact),
};
