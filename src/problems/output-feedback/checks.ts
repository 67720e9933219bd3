/** Rebuilds the closed loop from the caller's plant and the returned controller, and holds it against the request. */
import { type Complex, eigenvalues } from '../../linalg/general-eigen.js';
import type { Matrix } from '../../linalg/matrix.js';
import { maxAbs, maximum, minimum } from '../../linalg/vector.js';
import { type Check, atLeast, atMost } from '../check.js';
import { augment, isZero, returnDifference } from './plant.js';
import { decayLimit } from './poles.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';
import { describeController, joinController, orderOf } from './solution.js';
import { allowedEntries } from './structure.js';

const LEAST_RETURN_DIFFERENCE = 1e-8;

/** The relative gap allowed between a reported figure and its recomputed value. */
const AGREEMENT = 1e-9;

/** What the request asks of the controller's matrices, whatever its loop does. */
export function controllerChecks(problem: Problem, K: Matrix, gain: () => number): Check[] {
  const order = orderOf(problem, K);
  const checks: Check[] = [];
  if (problem.structure) {
    const allowed = allowedEntries(problem, order).data;
    checks.push(atMost('structure', maxAbs(K.data.filter((_, k) => allowed[k] === 0)), 0));
  }
  if (problem.maxGain) checks.push(atMost('maxGain', gain(), problem.maxGain));
  if (!isZero(problem.plant.D)) {
    const values = eigenvalues(returnDifference(K, augment(problem.plant, order).D));
    checks.push(atLeast('wellPosed', minimum(values.map((value) => Math.hypot(...value))), LEAST_RETURN_DIFFERENCE));
  }
  return checks;
}

function relativeGap(reported: number | undefined, actual: number | undefined): number {
  return reported === actual ? 0 : Math.abs((reported ?? NaN) / (actual ?? NaN) - 1);
}

function poleGap(reported: Complex[], actual: Complex[]): number {
  if (reported.length !== actual.length) return Infinity;
  const gap = maximum(actual.map(([re, im], k) => Math.hypot(re - reported[k][0], im - reported[k][1])));
  return gap && gap / maxAbs(Float64Array.from(actual.flat()));
}

export function check(problem: Problem, solution: Solution): Check[] {
  const { goal } = problem;
  const K = joinController(solution.controller);
  const actual = describeController(problem, K);
  const orders = [solution.order, problem.order].filter((order) => order !== 'minimal');
  const figures = ['decay', 'spectralRadius', 'gain', 'hinfNorm', 'h2Norm'] as const;
  const checks = [
    atLeast('decay', actual.decay, decayLimit(goal.decay, actual.decayUncertainty)),
    ...controllerChecks(problem, K, () => actual.gain),
    atMost('orderError', maximum(orders.map((order) => Math.abs(order - actual.order))), 0),
    atMost('poleError', poleGap(solution.poles, actual.poles), AGREEMENT),
    atMost('figureError', maximum(figures.map((name) => relativeGap(solution[name], actual[name]))), AGREEMENT),
  ];
  if (goal.type === 'hinf')
    checks.push(atMost('hinfNorm', actual.hinfNorm ?? Infinity, goal.level ?? Number.MAX_VALUE));
  if (goal.type === 'h2') checks.push(atMost('h2Norm', actual.h2Norm ?? Infinity, Number.MAX_VALUE));
  return checks;
}
