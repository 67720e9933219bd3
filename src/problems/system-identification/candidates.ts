/** Models of one order, fitted on the training samples and judged on others. */
import { columnRange } from '../../linalg/matrix.js';
import { type Steps, finish, mapSteps, withoutPoints } from '../../optim/steps.js';
import { refine } from '../signals/output-error.js';
import { type Experiment, type Model, simulate } from '../signals/state-space.js';
import { type Estimate, driven, estimate, linearParts, validate } from './estimate.js';
import { type Problem, firstSamples } from './problem.js';
import type { Solution } from './schema.js';
import { scoreOf } from './score.js';
import type { Subspace } from './sweep.js';
import { type Units, inUnits, unitsOf } from './units.js';

const REFINEMENT_STEPS = 25;
/** Ridges to try on the linear fit, against inputs that move together. */
const RIDGES = [1e-3, 1e-2, 1e-1];

interface Origin extends Estimate {
  mu: number;
  /** The ridge of its linear fit, or the steps of its refinement. */
  ridge?: number;
  steps?: number;
}

export interface Candidate extends Origin {
  validation: NonNullable<Solution['validation']>;
  /** The worse of its errors in training and in validation: a model that fails on either is of no use. */
  error: number;
}

function better(a: Candidate, b: Candidate): Candidate {
  return a.error <= b.error ? a : b;
}

export class Candidates {
  readonly units: Units;
  /** In those units: the whole record, and its training samples. */
  readonly record: Experiment;
  readonly training: Experiment;

  constructor(readonly problem: Problem) {
    this.units = unitsOf(problem);
    this.record = inUnits(problem.record, this.units);
    this.training = firstSamples(this.record, problem.training);
  }

  /** The best of the models that the subspaces give. */
  *ofOrder(order: number, subspaces: Subspace[]): Steps<Candidate> {
    const found: Candidate[] = [];
    for (const { mu, basis } of subspaces) {
      found.push(yield* this.judge({ ...(yield* estimate(this.problem, this.training, basis, order)), mu }));
    }
    return found.reduce(better);
  }

  /** The best of `start`, its regularised forms and the models on the path of its refinement. */
  *improved(start: Candidate): Steps<Candidate> {
    const { problem, training } = this;
    let best = start;
    for (const ridge of RIDGES) {
      const model = yield* driven(problem, training, start.model, ridge);
      best = better(best, yield* this.judge({ ...start, model, ridge }));
    }
    let steps = 0;
    yield* mapSteps(this.refine(start.model, training, REFINEMENT_STEPS), ({ point, ...step }) => {
      if (point) best = better(best, finish(this.judge({ ...start, model: point(), steps: ++steps })));
      return step;
    });
    return best;
  }

  /** Repeats on the whole record the last stage that made `chosen`, so that the held-back samples count too. */
  *refitted(chosen: Candidate): Steps<Candidate> {
    const { model, ridge, steps } = chosen;
    const refit = steps
      ? withoutPoints(this.refine(model, this.record, steps))
      : driven(this.problem, this.record, model, ridge);
    return { ...chosen, model: yield* refit };
  }

  private refine(model: Model, record: Experiment, maxIterations: number): Steps<Model, Model> {
    const { problem } = this;
    return refine(model, [record], {
      free: [...linearParts(problem), 'A', 'C'],
      stable: problem.stable,
      maxIterations,
    });
  }

  /** Held-back samples are reached by simulating on from the start of the record. */
  private *judge(origin: Origin): Steps<Candidate> {
    const { problem, record, training } = this;
    const simulated = simulate(origin.model, record.inputs);
    const heldBack = columnRange(simulated, problem.training);
    const validation = problem.validation
      ? yield* validate(origin.model, problem.validation, this.units)
      : { ...scoreOf(heldBack, columnRange(record.outputs, problem.training)), samples: heldBack.cols };
    return { ...origin, validation, error: Math.max(validation.error, scoreOf(simulated, training.outputs).error) };
  }
}
