/**
 * LMaFit: Wen, Yin and Zhang (2012), Algorithm 1 in its QR form, with the rank rules of section 4.1.
 *
 *   minimise |P(L R' - M)|^2 / 2  over L and R of K columns
 */
import { z } from 'zod';
import { type Factors, factorSvd } from '../../../linalg/low-rank.js';
import { blockMatrix, columnRange, zeros } from '../../../linalg/matrix.js';
import { orthonormalize } from '../../../linalg/qr.js';
import type { Random } from '../../../linalg/random.js';
import { norm } from '../../../linalg/vector.js';
import { type Steps, mapPoints } from '../../../optim/steps.js';
import { stationarity } from '../../low-rank/checks.js';
import { refusesNuclearGoals, residualTarget } from '../../low-rank/problem.js';
import { lowRankSolution } from '../../low-rank/solution.js';
import { zeroEnding } from '../../low-rank/zero-ending.js';
import type { MethodContext } from '../../method.js';
import { TINY, detectComponents } from '../detection.js';
import { leastSquaresEnding } from '../../low-rank/endings.js';
import { type Iterate, iterateAt, overRelax } from '../over-relaxation.js';
import type { CompletionMethod, CompletionProblem } from '../problem.js';
import { testableRank } from '../../low-rank/sampling.js';

const options = z.strictObject({
  K: z
    .int()
    .positive()
    .optional()
    .describe('The rank to start from. By default rank, or else the number of components that stand out of the data.'),
  rankRule: z
    .enum(['both', 'fixed', 'decreasing', 'increasing'])
    .default('both')
    .describe(
      'decreasing cuts K once at a wide gap; increasing adds rankIncrement at each stall; both cuts, and then adds ' +
        'only what stands out of the residual or what rank asks for.',
    ),
  rankIncrement: z.int().positive().default(5).describe('The step of the increasing rule; doubled from rank 50 on.'),
  minRank: z.int().positive().default(1).describe('The least rank to which K may be cut.'),
  gamma1: z.number().gt(0).lt(1).default(0.7).describe('The ratio of residuals above which omega grows.'),
  omegaMax: z.number().min(1).default(1e9).describe('The cap on omega. 1 gives nonlinear Gauss-Seidel.'),
});
type Options = z.infer<typeof options>;

/** Appends random columns N orthogonal to L, and the columns S'N to R. */
function grow({ A, b }: CompletionProblem, { L, R, residual }: Iterate, count: number, random: Random): Iterate {
  const N = columnRange(orthonormalize(blockMatrix([[L, random.normalMatrix(A.rows, count)]])), L.cols);
  return iterateAt(A, b, { L: blockMatrix([[L, N]]), R: blockMatrix([[R, A.adjoint(residual).transposeTimes(N)]]) });
}

/** How many columns to add to the `K` that leave `residual`. */
function* increment(
  problem: CompletionProblem,
  K: number,
  residual: Float64Array,
  { options: { rankRule, rankIncrement }, random }: MethodContext<Options>,
): Steps<number> {
  const { A, rank, maxRank } = problem;
  const room = (rank ?? testableRank(A, maxRank)) - K;
  if (room <= 0 || (K > 0 && (rankRule === 'fixed' || rankRule === 'decreasing'))) return 0;
  if (rankRule === 'increasing') return Math.min(room, K === 0 ? 1 : rankIncrement * (K < 50 ? 1 : 2));
  if (rank !== undefined) return room;
  const { evident } = yield* detectComponents(A, { residual, rank: K }, [1, room], random);
  // The decreasing rule needs an overestimate.
  if (rankRule === 'decreasing') return Math.min(room, Math.floor(1.25 * evident) + 1);
  return evident || Number(K === 0 || A.count <= TINY);
}

function* fit(problem: CompletionProblem, context: MethodContext<Options>): Steps<Iterate, Factors> {
  const { A, b, maxRank } = problem;
  const { tolerance, random } = context;
  const { K: asked, rankRule, minRank, gamma1, omegaMax } = context.options;
  if (asked !== undefined && asked > maxRank) context.warn(`K was lowered to the most allowed, ${maxRank}.`);
  const K = Math.min(maxRank, asked ?? (yield* increment(problem, 0, b, context)));
  const settings = { target: tolerance * norm(b), gamma1, omegaMax };
  const growing = { ...settings, stall: 10 * tolerance };
  const mayCut = rankRule === 'both' || rankRule === 'decreasing';

  const start = iterateAt(A, b, { L: zeros(A.rows, K), R: random.normalMatrix(A.cols, K) });
  let current = yield* overRelax(A, b, start, { ...growing, minRank: mayCut ? minRank : undefined });
  while (current.error > residualTarget(problem, tolerance)) {
    const count = yield* increment(problem, current.L.cols, current.residual, context);
    if (count === 0) break;
    current = yield* overRelax(A, b, grow(problem, current, count, random), growing);
  }
  if (current.error <= settings.target) return current;
  // A short step just after omega is reset also passes the paper's test for a stall.
  const isSettled = (point: Iterate): boolean => stationarity(A, factorSvd(point), point.residual) <= 0.9 * tolerance;
  return yield* overRelax(A, b, current, { ...settings, stall: tolerance / 2, isSettled });
}

export const lmafit: CompletionMethod<Options> = {
  name: 'lmafit',
  summary: 'Over-relaxed factorisation: the cheapest iterations, for well-sampled and well-conditioned matrices.',
  reference: 'Wen, Yin and Zhang (2012)',
  options,
  defaults: { tolerance: 1e-4 },
  refuses: refusesNuclearGoals,
  *run(problem, context) {
    const { A, unit } = problem;
    const { tolerance, random } = context;
    const zero = zeroEnding(problem, tolerance);
    if (zero) return zero;
    const last = yield* mapPoints(fit(problem, context), (X) => lowRankSolution(X, unit));
    const isFitted = last.error <= residualTarget(problem, tolerance);
    const hasStructure =
      !isFitted && (yield* detectComponents(A, { ...last, rank: last.L.cols }, [1, 1], random)).evident > 0;
    const doubt = hasStructure ? 'the residual is not just noise' : undefined;
    return leastSquaresEnding(problem, lowRankSolution(last, unit), last.error, tolerance, doubt);
  },
};
