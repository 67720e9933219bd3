/** Identification at a given mu: the paper's convex problem (4.2), then the model of its solution. */
import { type Matrix, reshape } from '../../linalg/matrix.js';
import { svd } from '../../linalg/svd.js';
import { scale } from '../../linalg/vector.js';
import { type Steps, finish, mapPoints } from '../../optim/steps.js';
import type { Run } from '../method.js';
import type { SignalContext } from '../signals/method-list.js';
import { type NuclearFit, type Pair, withGaps } from '../signals/nuclear-fit.js';
import { standardized } from '../signals/records.js';
import { convexReport } from '../signals/report.js';
import { REFLECTED, estimate, modelReport, validate } from './estimate.js';
import { structureOf } from './excitation.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';
import { type Units, inUnits, unitsOf } from './units.js';

export function convexProblem({ record, lags }: Problem, units: Units, mu: number): NuclearFit {
  const centred = inUnits(record, units);
  return { H: structureOf(centred, lags), ...withGaps(centred.outputs.data), mu };
}

export function* identifyAt(mu: number, problem: Problem, context: SignalContext): Run<Solution> {
  const units = unitsOf(problem);
  const record = inUnits(problem.record, units);
  const fit = convexProblem(problem, units, mu);
  const { rows: outputs, cols: samples } = record.outputs;

  function* solutionOf({ y, L }: Pair): Steps<Solution> {
    const denoised: Matrix = standardized(reshape(y, outputs, samples), scale(-1, units.outputs.offsets));
    // The report is of the numbers returned, which adding the offsets has rounded.
    const report = convexReport(fit, { y: standardized(denoised, units.outputs.offsets).data, L });
    const order = problem.order ?? Math.min(report.rank, problem.lags * outputs);
    const { model, reflected } = yield* estimate(problem, record, svd(fit.H.apply(y)).U, order);
    if (reflected) context.warn(REFLECTED);
    return {
      ...modelReport(problem, units, model, denoised),
      ...report,
      validation: problem.validation && (yield* validate(model, problem.validation, units)),
      orderRule: problem.order === undefined ? 'The rank at the given mu, as far as the lags allow.' : 'As given.',
    };
  }

  const pair = yield* mapPoints(context.solve(fit), (best) => finish(solutionOf(best)));
  return { stop: 'converged', solution: yield* solutionOf(pair), optimality: 'global' };
}
