/** From a subspace to a model (Fazel, Pong, Sun and Tseng, 2013, appendix C), and from a model to a solution. */
import { type Matrix, columnRange, transpose } from '../../linalg/matrix.js';
import type { Steps } from '../../optim/steps.js';
import { dynamicsOf } from '../signals/model-fields.js';
import { misfit, withGaps } from '../signals/nuclear-fit.js';
import { type Part, fitLinear } from '../signals/output-error.js';
import { standardized } from '../signals/records.js';
import {
  type Experiment,
  type Model,
  atRest,
  fromObservability,
  reflectPoles,
  simulate,
} from '../signals/state-space.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';
import { scoreOf } from './score.js';
import { type Units, inCallerUnits, inUnits } from './units.js';

export const REFLECTED =
  'The estimate had poles outside the unit circle, which were reflected inside; set stable to false to keep them.';

export function linearParts({ center }: Problem): Part[] {
  return center ? ['x0', 'B', 'D', 'offset'] : ['x0', 'B', 'D'];
}

export interface Estimate {
  model: Model;
  reflected: boolean;
}

/** Keeps A and C, and fits the rest by linear least squares. */
export function driven(
  problem: Problem,
  record: Experiment,
  { A, C }: Pick<Model, 'A' | 'C'>,
  ridge?: number,
): Steps<Model> {
  return fitLinear(atRest(A, C, record.inputs.rows), [record], linearParts(problem), ridge);
}

/** A and C from the leading `order` columns of `basis`; the rest by linear least squares. */
export function* estimate(problem: Problem, record: Experiment, basis: Matrix, order: number): Steps<Estimate> {
  const { A, C } = fromObservability(columnRange(basis, 0, order), record.outputs.rows);
  const kept = problem.stable ? reflectPoles(A) : A;
  const model = yield* driven(problem, record, { A: kept, C });
  return { model, reflected: kept !== A };
}

/** Scores a model, in the units of its fit, on the validation record, whose initial state is fitted first. */
export function* validate(
  model: Model,
  validation: Experiment,
  units: Units,
): Steps<NonNullable<Solution['validation']>> {
  const started = yield* fitLinear(model, [inUnits(validation, units)], ['x0']);
  const simulated = simulate(inCallerUnits(started, units), standardized(validation.inputs, units.inputs.offsets));
  return { ...scoreOf(simulated, validation.outputs), samples: simulated.cols, x0: started.x0.data };
}

type ModelReport = Pick<
  Solution,
  'model' | 'order' | 'poles' | 'offsets' | 'fitted' | 'fitError' | 'simulated' | 'simulation' | 'lags'
>;

/** `denoised`, in the caller's units, is the fitted record where that is not the simulation. */
export function modelReport(problem: Problem, units: Units, fitted: Model, denoised?: Matrix): ModelReport {
  const { record, center, sampleTime, lags } = problem;
  const model = inCallerUnits(fitted, units);
  const { A, B, C, D } = model;
  const simulated = simulate(model, standardized(record.inputs, units.inputs.offsets));
  return {
    model: { A, B, C, D, x0: model.x0.data, sampleTime },
    ...dynamicsOf(A),
    offsets: center ? { inputs: units.inputs.offsets, outputs: model.offset.data } : undefined,
    fitted: transpose(denoised ?? simulated),
    fitError: misfit(withGaps(record.outputs.data), (denoised ?? simulated).data),
    simulated: transpose(simulated),
    simulation: scoreOf(simulated, record.outputs),
    lags,
  };
}
