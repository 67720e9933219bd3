/**
 * The loop of iLPA with a better model: the curvature of the Lagrangian in its metric, and a second-order correction
 * for a step that the bend of a constraint or a kink spoils (Fletcher, 1982). It runs from many starts.
 */
import type { Matrix } from '../../linalg/matrix.js';
import { fromEigenpairs, symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { norm } from '../../linalg/vector.js';
import { type Linearization, ilpa } from '../../optim/ilpa.js';
import { HEARTBEAT } from '../../optim/steps.js';
import type { Method } from '../method.js';
import type { Descent } from './local-search.js';
import { ilpaMethod } from './methods/ilpa.js';
import { Model } from './model.js';
import { multistart } from './multistart.js';
import { type Problem, type Program, objectiveOf } from './problem.js';
import type { Solution } from './schema.js';

/** A step must win this share of the decrease that the model predicts. */
const SUFFICIENT = 0.1;
const ALPHA = 1e-3;
const GAMMA = { first: 0.1, least: 1e-7, relaxation: 4 };
/** The starts end once enough have agreed on the best objective, or when the arithmetic has run out. */
const STARTS = { least: 40, agreeing: 5, most: 120, work: 2e10 };

function convexPart(hessian: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(hessian);
  return fromEigenpairs(
    values.map((value) => Math.max(value, 0)),
    vectors,
  );
}

/** The loop asks for multiples 1, 2, 4, ... of a proximal weight that is kept here, near the last one that served. */
function linearization(program: Program, stepTolerance: number): Linearization<Float64Array> {
  let gamma = GAMMA.first;
  let multipliers: Float64Array = new Float64Array(0);
  return (x) => {
    const model = new Model(program, x);
    const curvature = convexPart(model.hessian(multipliers));
    const base = Math.max(GAMMA.least / Math.max(1, norm(x)), gamma / GAMMA.relaxation);
    return function* (multiple) {
      yield HEARTBEAT;
      const metric = { gamma: (gamma = multiple * base), alpha: ALPHA, curvature };
      const first = model.minimize(metric);
      if (!first) return { x, objective: model.value, distance: 0, majorized: false };
      const target = model.value + SUFFICIENT * Math.min(0, first.bound);
      const found = objectiveOf(program, first.x) < target ? first : (model.minimize(metric, first.step) ?? first);
      const objective = objectiveOf(program, found.x);
      multipliers = found.multipliers;
      const distance = norm(found.step);
      return { x: found.x, objective, distance, majorized: objective < target || distance <= stepTolerance };
    };
  };
}

const descent: Descent = {
  run: (program, start, stepTolerance) =>
    ilpa(linearization(program, stepTolerance), start, { gamma: 1, stepTolerance }),
  maxIterations: 200,
};

export const auto: Method<Problem, Solution> = {
  name: 'auto',
  summary: 'ilpa with second-order steps, from as many starts as it takes for several to agree.',
  reference: 'Tao, Liu and Pan (2024); Fletcher (1982)',
  *run(problem, context) {
    const work = 50 * (problem.smooth.c.length + problem.plus.length + problem.violations.length) ** 3;
    const affordable = Math.min(STARTS.work / work, context.maxIterations / 2);
    const outcome = yield* multistart(
      problem,
      context,
      descent,
      ({ tried, reachedBest }, iterations) =>
        (tried < STARTS.least || reachedBest < STARTS.agreeing) && tried < STARTS.most && iterations < affordable,
    );
    return { method: ilpaMethod.name, ...outcome };
  },
};
