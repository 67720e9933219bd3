/** What every method of the kind does around its own search: scale, refit to full accuracy, and report. */
import { supportOf } from '../../linalg/selection.js';
import { sum } from '../../linalg/vector.js';
import type { Subset } from '../../optim/cardinality/model.js';
import { type Steps, mapSteps } from '../../optim/steps.js';
import type { MethodContext, Run } from '../method.js';
import { edgesOf } from './checks.js';
import { type GraphFit, GraphModel, scaleBothSides } from './model.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';

/** `empty` is the fit with no edges, and `count` the most edges that there can be. */
export type Search = (model: GraphModel, empty: GraphFit, count: number) => Steps<Subset<GraphFit>, GraphFit>;

const NO_MAXIMUM =
  'The likelihood has no maximum on a graph this dense, as the covariance is singular; lower maxEdges, or add a little to the diagonal of the covariance.';

export function* runSearch(problem: Problem, { tolerance, warn }: MethodContext, search: Search): Run<Solution> {
  const model = new GraphModel(problem);
  const { gains, duplicates, isRegular } = model;
  if (duplicates.length > 0) {
    const pairs = duplicates.slice(0, 10).map((pair) => `(${pair.join(', ')})`);
    warn(`Some variables are duplicates up to scale, and get no edge, which would be infinite: ${pairs.join(', ')}.`);
  }
  if (!isRegular)
    warn('The covariance is not positive definite, so only sparse graphs have a likelihood with a maximum.');
  const offset = 2 * sum(gains.map(Math.log));
  const toSolution = ({ X, value }: GraphFit): Solution => {
    const precision = scaleBothSides(X, gains);
    return { precision, edges: edgesOf(precision), logLikelihood: offset - value };
  };

  const empty = yield* model.refit([]);
  yield { inner: true, point: () => toSolution(empty) };
  const found = yield* mapSteps(
    search(model, empty, Math.min(problem.maxEdges, model.size)),
    ({ point, objective, ...step }) => ({
      ...step,
      objective: objective && offset - objective,
      point: point && (() => toSolution(point())),
    }),
  );
  model.accuracy = Math.min(1e-14, tolerance / 100);
  // An edge that was allowed but is not needed is 0 but for the error of the search's refits.
  const refitted = yield* model.refit(supportOf(found.x), found);
  const needed = supportOf(model.importance(refitted).map((square) => Number(square > 1e-20)));
  const fit = needed.length < supportOf(refitted.x).length ? yield* model.refit(needed, refitted) : refitted;
  const solution = toSolution(fit);
  if (model.floor > -Infinity) {
    return { stop: 'not_found', solution, message: NO_MAXIMUM };
  }
  return { stop: 'converged', solution, optimality: found.proved && duplicates.length === 0 ? 'global' : 'local' };
}
