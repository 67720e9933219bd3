/** The convex problem (5.1) of Fazel, Pong, Sun and Tseng (2013), then the model of its solution. */
import { svd } from '../../linalg/svd.js';
import { concatenate, norm } from '../../linalg/vector.js';
import { mapPoints } from '../../optim/steps.js';
import type { Run } from '../method.js';
import type { SignalContext } from '../signals/method-list.js';
import { dynamicsOf } from '../signals/model-fields.js';
import { misfit, withGaps } from '../signals/nuclear-fit.js';
import { channelMeans } from '../signals/records.js';
import { convexReport, spectrumOf } from '../signals/report.js';
import { inLayout } from '../signals/sequence.js';
import { type Solved, solveSequence } from '../signals/solve-sequence.js';
import { type Model, spectralRadius } from '../signals/state-space.js';
import { markovParameters } from './markov.js';
import { modelOfOrder, plainOrder, refinedModel } from './order.js';
import { type Problem, type Terms, largestOrder, termsOf } from './problem.js';
import type { Solution } from './schema.js';

/** Above this relative error a model explains little of the terms. */
const POOR = 0.5;

export function errorsOf(
  problem: Problem,
  { values }: Terms,
  model: Solution['model'],
  sequence: Float64Array,
): Pick<Solution, 'fitError' | 'modelError'> {
  const given = withGaps(values);
  const response = markovParameters(model, problem.layout.length, problem.feedthrough);
  return { fitError: misfit(given, sequence), modelError: misfit(given, response) / (norm(given.data) || 1) };
}

function report(
  problem: Problem,
  terms: Terms,
  { A, B, C, D }: Model,
  sequence: Float64Array,
): Omit<Solution, 'orderRule' | 'singularValues' | 'rank' | 'rankThreshold'> {
  const { sampleTime, layout, source } = problem;
  const model = { A, B, C, D, sampleTime };
  return {
    model,
    ...dynamicsOf(A),
    sequence: inLayout(sequence, layout),
    ...errorsOf(problem, terms, model, sequence),
    mean: source.series && channelMeans(source.series),
  };
}

function convexSolution(problem: Problem, terms: Terms, { fit, pair }: Solved): Solution {
  const convex = convexReport(fit, pair);
  const { order, orderRule } = plainOrder(problem) ?? {
    order: Math.min(convex.rank, largestOrder(problem.shape)),
    orderRule: 'The rank at this mu, as far as the Hankel matrix allows.',
  };
  const model = modelOfOrder(problem, terms, svd(fit.H.apply(pair.y)), order);
  return { ...report(problem, terms, model, concatenate([terms.head, pair.y])), ...convex, orderRule };
}

export function* realizeTerms(problem: Problem, context: SignalContext): Run<Solution> {
  const terms = termsOf(problem);
  const solved = yield* mapPoints(solveSequence(terms.fit, problem.mu, context), (best) =>
    convexSolution(problem, terms, best),
  );
  const refining = context.refine && problem.mu === undefined;
  let solution: Solution;
  if (refining) {
    const { H, data, curvature } = terms.fit;
    const filled = solved.pair.y.map((value, i) => (curvature[i] > 0 ? data[i] : value));
    const { model, orderRule } = yield* refinedModel(problem, terms, svd(H.apply(filled)));
    const response = markovParameters(model, problem.layout.length, problem.feedthrough);
    const completed = response.subarray(terms.head.length).map((value, i) => (curvature[i] > 0 ? data[i] : value));
    solution = { ...report(problem, terms, model, response), ...spectrumOf(H, completed, data), orderRule };
  } else {
    solution = convexSolution(problem, terms, solved);
  }
  if (spectralRadius(solution.model.A) > 1 + 1e-6)
    context.warn('The model is unstable: it has a pole outside the unit circle.');
  if (solution.modelError > POOR)
    context.warn(
      `The model fits poorly (relative error ${solution.modelError.toPrecision(2)}); try a higher order or a smaller mu.`,
    );
  return { stop: 'converged', solution, optimality: refining ? 'feasible' : 'global' };
}
