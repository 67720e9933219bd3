/** `system-identification`: from records of inputs and outputs to a state-space model. */
import { Random } from '../../linalg/random.js';
import { defineKind } from '../kind.js';
import type { Run } from '../method.js';
import { PLANNED_METHOD, type SignalContext, signalMethods } from '../signals/method-list.js';
import { convexMemory, modelMemory } from '../signals/memory.js';
import { withoutLargeDual } from '../signals/report.js';
import { check } from './checks.js';
import { excitationWarnings } from './excitation.js';
import { identifyAt } from './given-mu.js';
import { MAX_ORDER_TRIED, type Problem, lagsOf, prepare } from './problem.js';
import { type Input, type Solution, schema, solutionSchema } from './schema.js';
import { identifyBySearch } from './search.js';

/** Above this relative error a simulation explains little of the record. */
const POOR = 0.7;

function* identify(problem: Problem, context: SignalContext): Run<Solution> {
  const outcome = yield* problem.mu === undefined
    ? identifyBySearch(problem, context)
    : identifyAt(problem.mu, problem, context);
  if (outcome.stop !== 'converged') return outcome;
  const { error } = outcome.solution.validation ?? outcome.solution.simulation;
  if (error > POOR) {
    context.warn(
      `The model fits poorly (relative error ${error.toPrecision(2)}): the outputs may be mostly noise, or the system nonlinear, unstable or slower than the lags show.`,
    );
  }
  return outcome;
}

function memory(input: Input): number {
  const { inputs, outputs, validation, order = MAX_ORDER_TRIED } = input;
  const [samples, p, m] = [inputs.rows, inputs.cols, outputs.cols];
  const blockRows = Math.min(lagsOf(input) + 1, samples);
  const others = validation ? [validation.inputs, validation.outputs] : [];
  const entries = [inputs, outputs, ...others].reduce((total, { rows, cols }) => total + rows * cols, 0);
  const inputBasis = 4 * 8 * p * blockRows * samples;
  return convexMemory(m * blockRows, samples) + inputBasis + modelMemory(Math.min(order, samples), p, m) + 80 * entries;
}

/** A lightly damped second-order plant under a random binary input, with noise on its output. */
function exampleRecord(): { inputs: number[]; outputs: number[] } {
  const random = new Random(1);
  const inputs = Array.from({ length: 200 }, () => Math.sign(random.normal()));
  const y = [0, 0];
  for (let t = 2; t < inputs.length; t++) y.push(1.5 * y[t - 1] - 0.7 * y[t - 2] + inputs[t - 1] + 0.5 * inputs[t - 2]);
  return { inputs, outputs: y.map((value) => Number((20 + value + 0.3 * random.normal()).toFixed(2))) };
}

export const systemIdentification = defineKind({
  name: 'system-identification',
  summary: 'A state-space model of low order from records of inputs and outputs.',
  schema,
  solutionSchema,
  sizes: (input) => ({
    samples: input.inputs.rows,
    inputs: input.inputs.cols,
    outputs: input.outputs.cols,
    lags: lagsOf(input),
  }),
  memory,
  prepare,
  warnings: excitationWarnings,
  defaults: { tolerance: 1e-4, maxIterations: 20_000 },
  methods: signalMethods(
    'With mu, the convex problem by adaptive-admm. Without, sweeps mu, chooses the order by validation and refines the model.',
    ({ record }: Problem) => ({ gaps: record.outputs.data.includes(NaN), bounds: false }),
    identify,
  ),
  plan: () => PLANNED_METHOD,
  check,
  isConvex: () => true,
  abridge: withoutLargeDual,
  example: exampleRecord(),
});
