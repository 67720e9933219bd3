/** Identification with no mu: a model per order from the swept subspaces, and the choice among them by validation. */
import { columnRange, transpose, zeros } from '../../linalg/matrix.js';
import { minimum } from '../../linalg/vector.js';
import { type Steps, finish, mapSteps, withoutPoints } from '../../optim/steps.js';
import type { Run } from '../method.js';
import type { SignalContext } from '../signals/method-list.js';
import { refine } from '../signals/output-error.js';
import { standardized } from '../signals/records.js';
import { spectrumOf } from '../signals/report.js';
import { type Experiment, type Model, simulate } from '../signals/state-space.js';
import { type Estimate, REFLECTED, estimate, linearParts, modelReport, validate } from './estimate.js';
import { structureOf } from './excitation.js';
import { MAX_ORDER_TRIED, type Problem, firstSamples } from './problem.js';
import type { Solution } from './schema.js';
import { scoreOf } from './score.js';
import { type Subspace, sweep } from './sweep.js';
import { type Units, inUnits, unitsOf } from './units.js';

/** An order is as good as the best if its error is within this share of it, or this close. */
const MARGIN = { share: 0.05, absolute: 1e-5 };
/** The search ends after this many orders in a row that are no better. */
const PATIENCE = 5;
const REFINEMENT_STEPS = 25;

interface Candidate extends Estimate {
  mu: number;
  validation: NonNullable<Solution['validation']>;
}

function lowestAdequate(candidates: Candidate[]): Candidate {
  const least = minimum(candidates.map(({ validation }) => validation.error));
  return candidates.filter(({ validation }) => validation.error <= (1 + MARGIN.share) * least + MARGIN.absolute)[0];
}

function better(a: Candidate | undefined, b: Candidate): Candidate {
  return a && a.validation.error <= b.validation.error ? a : b;
}

/** The record in the units of the fit, and what is done with it. */
class Search {
  private readonly units: Units;
  readonly record: Experiment;
  readonly training: Experiment;

  constructor(private readonly problem: Problem) {
    this.units = unitsOf(problem);
    this.record = inUnits(problem.record, this.units);
    this.training = firstSamples(this.record, problem.training);
  }

  /** The held-back samples are reached by simulating on from the start of the record. */
  private *validate(model: Model): Steps<Candidate['validation']> {
    const { validation, training } = this.problem;
    if (validation) return yield* validate(model, validation, this.units);
    const simulated = columnRange(simulate(model, this.record.inputs), training);
    return { ...scoreOf(simulated, columnRange(this.record.outputs, training)), samples: simulated.cols };
  }

  *candidate({ mu, basis }: Subspace, order: number): Steps<Candidate> {
    const found = yield* estimate(this.problem, this.training, basis, order);
    return { ...found, mu, validation: yield* this.validate(found.model) };
  }

  private refine(model: Model, record: Experiment, maxIterations: number): Steps<Model, Model> {
    const { problem } = this;
    return refine(model, [record], {
      free: [...linearParts(problem), 'A', 'C'],
      stable: problem.stable,
      maxIterations,
    });
  }

  /** The model on the path of the refinement that validates best, which may be the first. */
  *refined(start: Candidate): Steps<Candidate> {
    let best = start;
    yield* mapSteps(this.refine(start.model, this.training, REFINEMENT_STEPS), ({ point, ...step }) => {
      const model = point?.();
      if (model) best = better(best, { ...start, model, validation: finish(this.validate(model)) });
      return step;
    });
    return best;
  }

  /** Lets the held-back samples into the fit. */
  *refitted(chosen: Candidate): Steps<Candidate> {
    return { ...chosen, model: yield* withoutPoints(this.refine(chosen.model, this.record, REFINEMENT_STEPS)) };
  }

  solution({ model, validation }: Candidate, tried: Candidate[]): Solution {
    const { problem, units } = this;
    const report = modelReport(problem, units, model);
    // The singular values are those of the measured outputs, with the simulation in the gaps.
    const simulated = transpose(report.simulated).data;
    const filled = problem.record.outputs.data.map((value, k) => (Number.isNaN(value) ? simulated[k] : value));
    const y = standardized({ ...problem.record.outputs, data: filled }, units.outputs.offsets).data;
    const spectrum = spectrumOf(structureOf(this.record, problem.lags, problem.center), y, y);
    if (problem.order !== undefined) return { ...report, ...spectrum, validation, orderRule: 'As given.' };
    const where = problem.validation ? 'the validation record' : `the last ${validation.samples} samples, held back,`;
    return {
      ...report,
      ...spectrum,
      validation,
      orderRule: `The lowest order whose simulation error on ${where} is within ${100 * MARGIN.share}% of the least.`,
      orderCurve: tried.map((each) => ({ order: each.model.A.rows, error: each.validation.error, mu: each.mu })),
    };
  }
}

/** The orders to try: those that the Hankel matrix can show, with at least three samples for each parameter. */
function orderRange({ order, lags, record, training }: Problem): [number, number] {
  const [p, m] = [record.inputs.rows, record.outputs.rows];
  const most = Math.min(MAX_ORDER_TRIED, lags * m, training - lags, Math.ceil((training * m) / (3 * (p + m + 1))));
  return order === undefined ? [0, most] : [order, order];
}

export function* identifyBySearch(problem: Problem, context: SignalContext): Run<Solution> {
  const search = new Search(problem);
  const tried: Candidate[] = [];
  const staticGain = yield* search.candidate({ mu: 0, basis: zeros(2 * problem.record.outputs.rows, 0) }, 0);
  yield { inner: true, point: () => search.solution(tried.length > 0 ? lowestAdequate(tried) : staticGain, tried) };

  const subspaces = yield* sweep(problem, search.training, context);
  const [least, most] = orderRange(problem);
  for (let order = least; order <= most; order++) {
    let best = order === 0 ? staticGain : yield* search.candidate(subspaces[0], order);
    for (const subspace of order === 0 ? [] : subspaces.slice(1))
      best = better(best, yield* search.candidate(subspace, order));
    tried.push(context.refine && order > 0 ? yield* search.refined(best) : best);
    const { model, validation } = lowestAdequate(tried);
    yield { phase: 'choosing the order', objective: validation.error };
    if (validation.error <= MARGIN.absolute || order >= model.A.rows + PATIENCE) break;
  }

  let chosen = lowestAdequate(tried);
  if (context.refine && !problem.validation) chosen = yield* search.refitted(chosen);
  if (chosen.reflected) context.warn(REFLECTED);
  const solution = search.solution(chosen, tried);
  const message = `Order ${solution.order}, with a validation error of ${chosen.validation.error.toPrecision(3)}. ${solution.orderRule}`;
  return { stop: 'converged', solution, optimality: 'feasible', message };
}
