/**
 * The inexact linearised proximal algorithm for completion with outliers: Tao, Liu and Pan (2024), Section 6.2.
 *
 *   minimise loss(A(U V') - b) + lambda (|U|_(2,1) + |V|_(2,1)),  lambda = cLambda |b|
 *
 * The penalty removes whole columns, and so finds the rank.
 */
import { z } from 'zod';
import { columnNorms, scaled } from '../../../linalg/arithmetic.js';
import { type Factors, balancedFactors } from '../../../linalg/low-rank.js';
import { selectColumns } from '../../../linalg/matrix.js';
import { supportOf } from '../../../linalg/selection.js';
import { axpy, combine, dot, norm, scale, sum, sumAbs } from '../../../linalg/vector.js';
import { type Linearization, ilpa as iterate } from '../../../optim/ilpa.js';
import { partialSvd } from '../../../optim/partial-svd.js';
import { mapPoints } from '../../../optim/steps.js';
import { type Measurement, residualOf } from '../../low-rank/measurement.js';
import { degreesOfFreedom } from '../../low-rank/problem.js';
import { ILPA_MEDIAN, type Scad, scadLoss, scadReliefGradient } from '../factored.js';
import { GROSS, type RobustPcaMethod, clip, split } from '../problem.js';
import { outlierThreshold, sizesAt } from '../spread.js';
import type { RobustPcaSolution } from '../schema.js';
import { solveSubproblem } from './ilpa-subproblem.js';

const options = z.strictObject({
  cLambda: z
    .number()
    .positive()
    .max(100)
    .optional()
    .describe('The penalty over the norm of the data. By default 0.07, with gross outliers left out of the norm.'),
  rho: z
    .number()
    .positive()
    .max(1e6)
    .default(0.01)
    .describe('The scad loss is l1 for residuals up to 2 / (rho (a + 1)).'),
  a: z.number().gt(1).max(1e6).default(4).describe('The scad loss is flat for residuals beyond 2 a / (rho (a + 1)).'),
  stagnation: z
    .number()
    .min(0)
    .lt(1)
    .default(5e-4)
    .describe('Stop when ten iterations change the objective by less than this share of it.'),
});
type Options = z.infer<typeof options>;

/** A pair of columns that are both zero never returns. */
function dropZeroColumns({ L, R }: Factors): Factors {
  const alive = supportOf(combine(1, columnNorms(L), 1, columnNorms(R)));
  return { L: selectColumns(L, alive), R: selectColumns(R, alive) };
}

function linearization(A: Measurement, b: Float64Array, penalty: number, scad: Scad): Linearization<Factors> {
  const misfit = (x: Factors): Float64Array => axpy(-1, b, A.measure(x));
  const columnPenalty = ({ L, R }: Factors): number => penalty * (sum(columnNorms(L)) + sum(columnNorms(R)));
  // What gross outliers cost whatever x is. Left in the objective, it would hide the progress made.
  const fixedCost = scadLoss(b, scad) - scadLoss(clip(b, GROSS * ILPA_MEDIAN), scad);
  let z: Float64Array = new Float64Array(b.length);
  return (x, iteration) => {
    const c = misfit(x);
    const xi = scale(-1, scadReliefGradient(c, scad));
    const alpha = Math.max(1e-3, 1.2 ** -Math.floor(iteration / 3));
    const modelAtX = sumAbs(c) + columnPenalty(x);
    return function* (gamma) {
      // (44), with descent demanded as well: the paper's mu_k = 1e6 / k does not ensure it.
      const point = yield* solveSubproblem(
        { A, x, c, xi, penalty, gamma, alpha },
        z,
        ({ model, value, distance }) => model < modelAtX && model + value <= (5e5 / iteration) * distance ** 2,
      );
      const { left, right, image, distance } = point;
      z = point.z;
      if (!(point.model < modelAtX)) return null;
      const next = dropZeroColumns({ L: left.result, R: right.result });
      const loss = scadLoss(misfit(next), scad);
      const bound = scadLoss(combine(1, c, 1, image), scad) + (gamma * distance ** 2 + alpha * dot(image, image)) / 2;
      return { x: next, objective: loss - fixedCost + columnPenalty(next), distance, majorized: loss <= bound };
    };
  };
}

/** The rank that the factors start with. */
export function startingRank({ rows, cols }: { rows: number; cols: number }, maxRank: number): number {
  const fullRank = Math.min(rows, cols);
  return maxRank < fullRank ? maxRank : Math.min(100, Math.max(1, fullRank >> 1));
}

export const ilpa: RobustPcaMethod<Options> = {
  name: 'ilpa',
  summary: 'A factored model with the l1 or SCAD loss, which finds the rank; made for missing entries with outliers.',
  reference: 'Tao, Liu and Pan (2024)',
  options,
  defaults: { tolerance: 1e-5, maxIterations: 500 },
  refuses: ({ lambda }) =>
    lambda === undefined
      ? undefined
      : 'lambda belongs to the convex model, and its own weight is methodOptions.cLambda',
  *run(problem, { options, tolerance, random }) {
    const { A, loss, maxRank } = problem;
    const b = scale(ILPA_MEDIAN, problem.b);
    const tamed = clip(b, GROSS * ILPA_MEDIAN);
    const cLambda = options.cLambda ?? (0.07 * norm(tamed)) / (norm(b) || 1);
    const scad = { rho: loss === 'l1' ? 0 : options.rho, a: options.a };
    const solution = ({ L, R }: Factors): RobustPcaSolution => {
      const X = { L: scaled(1 / ILPA_MEDIAN, L), R };
      const sizes = sizesAt(problem.probe, residualOf(A, problem.b, X));
      const threshold = Math.max(outlierThreshold(sizes, degreesOfFreedom(A, L.cols) / A.count), Math.sqrt(tolerance));
      return split(problem, X, threshold, { type: 'factored', cLambda, ...scad });
    };
    // Columns that start from outliers go on to fit them, so the start sees none.
    const start = yield* partialSvd(A.adjoint(clip(b, 2 * ILPA_MEDIAN)), startingRank(A, maxRank), {
      random,
      tolerance: 1e-2,
    });
    yield { inner: true, point: () => solution(balancedFactors(start)) };
    const steps = iterate(linearization(A, b, cLambda * norm(b), scad), balancedFactors(start), {
      gamma: Math.max(10, Math.floor(Math.min(A.rows, A.cols) / 100)),
      stepTolerance: tolerance * (1 + norm(tamed)),
      stagnation: options.stagnation,
    });
    return { stop: 'converged', solution: solution(yield* mapPoints(steps, solution)), optimality: 'local' };
  },
};
