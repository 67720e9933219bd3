/** The model of a sequence that comes without mu: its order, and its refinement on the terms that are given. */
import { scaled } from '../../linalg/arithmetic.js';
import type { Svd } from '../../linalg/svd.js';
import { countAbove, norm, scale } from '../../linalg/vector.js';
import { type Steps, withoutPoints } from '../../optim/steps.js';
import { refine, squaredError } from '../signals/output-error.js';
import { type Model, reflectPoles } from '../signals/state-space.js';
import { significantCorrelations } from './covariances.js';
import { impulseExperiments, realize } from './markov.js';
import { type Problem, type Terms, largestOrder } from './problem.js';

export const MAX_ORDER_TRIED = 30;
/** The search ends after this many orders in a row that are no better. */
const PATIENCE = 4;
const REFINEMENT_STEPS = 30;
/** A fit is exact at this share of the norm of the terms. */
const EXACT = 1e-9;

export interface Realized {
  model: Model;
  orderRule: string;
}

/** The order, where it follows from the request with no search. */
export function plainOrder({ order, mu, source, shape }: Problem): { order: number; orderRule: string } | undefined {
  if (order !== undefined) return { order, orderRule: 'As given.' };
  if (!source.series || mu !== undefined) return undefined;
  return {
    order: Math.min(significantCorrelations(source.series), largestOrder(shape)),
    orderRule: 'The number of significant canonical correlations between past and future.',
  };
}

/** The covariances of a stationary series die away, so its model is kept stable. */
export function modelOfOrder(problem: Problem, { head }: Terms, triplets: Svd, order: number): Model {
  const model = realize(triplets, order, problem.layout, head);
  return problem.source.series ? { ...model, A: reflectPoles(model.A) } : model;
}

/** Schwarz's criterion, with the small-sample correction of Hurvich and Tsai (1989). */
function criterion(squares: number, parameters: number, known: number): number {
  const spare = known - parameters - 1;
  return spare > 0 ? Math.log(squares) + (parameters * Math.log(known)) / spare : Infinity;
}

export function* refinedModel(problem: Problem, terms: Terms, triplets: Svd): Steps<Realized> {
  const { layout, source, shape } = problem;
  // The search runs on terms of unit norm, where the entries of A, B and C are of like size.
  const size = norm(terms.fit.data) || 1;
  const experiments = impulseExperiments(scale(1 / size, terms.values.subarray(terms.head.length)), layout);
  const unit = { ...triplets, s: scale(1 / size, triplets.s) };
  const settings = { stable: source.series !== undefined, maxIterations: REFINEMENT_STEPS };
  function* ofOrder(order: number): Steps<{ model: Model; squares: number }> {
    const start = modelOfOrder(problem, terms, unit, order);
    const model =
      order > 0 ? yield* withoutPoints(refine(start, experiments, { ...settings, free: ['A', 'B', 'C'] })) : start;
    const [B, C] = [model.B, model.C].map((part) => scaled(Math.sqrt(size), part));
    return { model: { ...model, B, C }, squares: squaredError(model, experiments) };
  }

  const plain = plainOrder(problem);
  if (plain) return { model: (yield* ofOrder(plain.order)).model, orderRule: plain.orderRule };
  const known = countAbove(terms.fit.curvature, 0);
  const most = Math.min(MAX_ORDER_TRIED, largestOrder(shape));
  let best: { model: Model; score: number } | undefined;
  for (let order = 0; order <= Math.min(most, (best?.model.A.rows ?? 0) + PATIENCE); order++) {
    const { model, squares } = yield* ofOrder(order);
    if (squares <= EXACT ** 2) return { model, orderRule: 'The lowest order that fits the terms exactly.' };
    const score = criterion(squares, order * (layout.height + layout.width), known);
    if (!best || score < best.score) best = { model, score };
  }
  return {
    model: (best as { model: Model }).model,
    orderRule: 'The order with the least Bayesian information criterion.',
  };
}
