/** `hankel-fit`: the sequence near the data, or within bounds on its step response, whose Hankel matrix has low rank. */
import { runningSum } from '../../optim/projections/running-sum.js';
import { mapPoints } from '../../optim/steps.js';
import { defineKind } from '../kind.js';
import type { Run } from '../method.js';
import { convexMemory } from '../signals/memory.js';
import { PLANNED_METHOD, type SignalContext, signalMethods } from '../signals/method-list.js';
import { misfit } from '../signals/nuclear-fit.js';
import { convexReport, withoutLargeDual } from '../signals/report.js';
import { inLayout, layoutOf } from '../signals/sequence.js';
import { type Solved, solveSequence } from '../signals/solve-sequence.js';
import { check } from './checks.js';
import { type Problem, prepare } from './problem.js';
import { type Solution, schema, solutionSchema } from './schema.js';

function* fitSequence({ layout, fit: data, mu }: Problem, context: SignalContext): Run<Solution> {
  const solutionOf = ({ fit, pair }: Solved): Solution => ({
    sequence: inLayout(pair.y, layout),
    stepResponse: fit.bounds && inLayout(runningSum(pair.y, fit.bounds.stride), layout),
    fitError: misfit(fit, pair.y),
    ...convexReport(fit, pair),
  });
  const solved = yield* mapPoints(solveSequence(data, mu, context), solutionOf);
  return { stop: 'converged', solution: solutionOf(solved), optimality: 'global' };
}

export const hankelFit = defineKind({
  name: 'hankel-fit',
  summary: 'Denoises, completes or designs a sequence so that its Hankel or Toeplitz matrix has low rank.',
  schema,
  solutionSchema,
  sizes({ sequence, blockRows }) {
    const { length, height, width } = layoutOf(sequence);
    return { terms: length, rows: blockRows * height, columns: (length - blockRows + 1) * width };
  },
  memory({ sequence, blockRows }) {
    const { length, height, width } = layoutOf(sequence);
    const rows = Math.min(blockRows, length);
    return convexMemory(rows * height, (length - rows + 1) * width);
  },
  prepare,
  warnings: ({ unusedData }) =>
    unusedData
      ? ['With stepBounds and no mu, only the length of sequence counts; give mu to stay near its values too.']
      : [],
  defaults: { tolerance: 1e-6, maxIterations: 50_000 },
  methods: signalMethods(
    'The convex problem by adaptive-admm.',
    ({ fit }: Problem) => ({ gaps: fit.curvature.includes(0), bounds: fit.bounds !== undefined }),
    fitSequence,
  ),
  plan: () => PLANNED_METHOD,
  check,
  isConvex: () => true,
  abridge: withoutLargeDual,
  // A damped cosine, rounded to two decimals, with gaps.
  example: {
    sequence: Array.from({ length: 41 }, (_, t) =>
      t % 7 === 5 ? null : Number((0.95 ** t * Math.cos(0.6 * t)).toFixed(2)),
    ),
    blockRows: 21,
    mu: 0.01,
  },
});
