/** Identification with no mu: a model per order from the swept subspaces, and the choice among them by validation. */
import { transpose, zeros } from '../../linalg/matrix.js';
import { minimum } from '../../linalg/vector.js';
import type { Run } from '../method.js';
import type { SignalContext } from '../signals/method-list.js';
import { standardized } from '../signals/records.js';
import { spectrumOf } from '../signals/report.js';
import { type Candidate, Candidates } from './candidates.js';
import { REFLECTED, modelReport } from './estimate.js';
import { structureOf } from './excitation.js';
import { MAX_ORDER_TRIED, type Problem } from './problem.js';
import type { Solution } from './schema.js';
import { sweep } from './sweep.js';

/** An error this small is exact. */
const NEGLIGIBLE = 1e-5;
/** The search ends after this many orders in a row that are no better. */
const PATIENCE = 5;

/** The share by which an error may exceed the least: 5%, or what chance gives on a short validation. */
function marginOf({ validation }: Candidate): number {
  return Math.max(0.05, 1 / Math.sqrt(validation.samples * validation.fit.length));
}

function lowestAdequate(tried: Candidate[]): Candidate {
  const least = minimum(tried.map(({ error }) => error));
  return tried.filter((each) => each.error <= (1 + marginOf(each)) * least + NEGLIGIBLE)[0];
}

function solutionOf({ problem, units, record }: Candidates, chosen: Candidate, tried: Candidate[]): Solution {
  const { model, validation } = chosen;
  const report = modelReport(problem, units, model);
  // The singular values are those of the measured outputs, with the simulation in the gaps.
  const simulated = transpose(report.simulated).data;
  const filled = problem.record.outputs.data.map((value, k) => (Number.isNaN(value) ? simulated[k] : value));
  const y = standardized({ ...record.outputs, data: filled }, units.outputs.offsets).data;
  const known = { ...report, ...spectrumOf(structureOf(record, problem.lags, problem.center), y, y), validation };
  if (problem.order !== undefined) return { ...known, orderRule: 'As given.' };
  const where = problem.validation ? 'the validation record' : `the last ${validation.samples}, held back,`;
  return {
    ...known,
    orderRule: `The lowest order whose simulation error, on the training samples or ${where} whichever is worse, is within ${Math.round(100 * marginOf(chosen))}% of the least.`,
    orderCurve: tried.map((each) => ({
      order: each.model.A.rows,
      error: each.error,
      validationError: each.validation.error,
      mu: each.mu,
    })),
  };
}

/** The orders to try: those that the Hankel matrix can show, with about three samples for each parameter. */
function orderRange({ order, lags, record, training }: Problem): [number, number] {
  const [p, m] = [record.inputs.rows, record.outputs.rows];
  const most = Math.min(MAX_ORDER_TRIED, lags * m, training - lags, Math.ceil((training * m) / (3 * (p + m + 1))));
  return order === undefined ? [0, most] : [order, order];
}

export function* identifyBySearch(problem: Problem, context: SignalContext): Run<Solution> {
  const candidates = new Candidates(problem);
  const tried: Candidate[] = [];
  const staticGain = yield* candidates.ofOrder(0, [{ mu: 0, basis: zeros(2 * problem.record.outputs.rows, 0) }]);
  yield { inner: true, point: () => solutionOf(candidates, lowestAdequate(tried) ?? staticGain, tried) };

  const subspaces = yield* sweep(problem, candidates.training, context);
  const [least, most] = orderRange(problem);
  for (let order = least; order <= most; order++) {
    const plain = order > 0 ? yield* candidates.ofOrder(order, subspaces) : staticGain;
    tried.push(context.refine && order > 0 ? yield* candidates.improved(plain) : plain);
    const { model, error } = lowestAdequate(tried);
    yield { phase: 'choosing the order', objective: error };
    if (error <= NEGLIGIBLE || order >= model.A.rows + PATIENCE) break;
  }

  let chosen = lowestAdequate(tried);
  if (context.refine && !problem.validation) chosen = yield* candidates.refitted(chosen);
  if (chosen.reflected) context.warn(REFLECTED);
  const solution = solutionOf(candidates, chosen, tried);
  const message = `Order ${solution.order}, with a validation error of ${chosen.validation.error.toPrecision(3)}; solution.orderRule says how it was chosen.`;
  return { stop: 'converged', solution, optimality: 'feasible', message };
}
