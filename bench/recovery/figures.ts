/** Each method on the instances that its paper reports, and `auto` on those that are exact. */
import { type LowRank, factorDistance } from '../../src/linalg/low-rank.js';
import { median, norm } from '../../src/linalg/vector.js';
import type { LowRankSolution } from '../../src/problems/low-rank/solution.js';
import type { RecoverySolution } from '../../src/problems/matrix-recovery/schema.js';
import type { RobustPcaSolution } from '../../src/problems/robust-pca/schema.js';
import type { Result } from '../../src/solve/result.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Target } from '../support/suite.js';
import { type Corruption, corrupted, laplace } from './corrupted.js';
import { type Measured, type Recipe, measured } from './measured.js';

type Solved<Solution> = Result & { solution: Solution; error: number };

interface Settings {
  problem?: object;
  options?: object;
  methodOptions?: object;
}

async function run<Solution extends LowRankSolution>(
  kind: string,
  instance: { problem: object; error(X: LowRank): number },
  method: string,
  { problem, options, methodOptions }: Settings,
): Promise<Solved<Solution>> {
  const request = { kind, method, methodOptions, problem: { ...instance.problem, ...problem } };
  const result = await timedSolve<Solution>({ ...request, options: { timeLimit: 3000, ...options } });
  return { ...result, error: instance.error(result.solution) };
}

function recover(instance: Measured, method: string, settings: Settings = {}): Promise<Solved<RecoverySolution>> {
  return run('matrix-recovery', instance, method, settings);
}

function separate(recipe: Corruption, method: string, settings: Settings = {}): Promise<Solved<RobustPcaSolution>> {
  const { matrix, error } = corrupted(recipe);
  return run('robust-pca', { problem: { matrix }, error }, method, settings);
}

/** `holds` is asked of a run that ended solved. */
function target(what: string, result: Solved<LowRankSolution>, holds: boolean): Target {
  const { status, error, solution, iterations, seconds } = result;
  const measured = `error ${figure(error)}, rank ${solution.rank}, ${iterations} iterations, ${figure(seconds, 2)} s`;
  return {
    what,
    measured: status === 'solved' ? measured : `${status}: ${measured}`,
    met: holds && status === 'solved',
  };
}

const entries = (rows: number, rank: number, share: number): Recipe => ({
  type: 'entries',
  rows,
  rank,
  count: Math.round(share * rows ** 2),
});
const DCT: Recipe = { ...entries(256, 5, 0.4), type: 'dct' };
const GAUSSIAN: Recipe = { type: 'matrix', rows: 20, rank: 2, count: 120 };
const JIANG: Recipe = { type: 'entries', rows: 500, rank: 10, count: 99_000 };
const DOUBLY_STOCHASTIC: Recipe = { ...JIANG, factors: 'doubly-stochastic' };
const TAO: Corruption = {
  rows: 1000,
  cols: 1000,
  rank: 10,
  observed: 0.25,
  uneven: true,
  outliers: 0.3,
  outlier: laplace,
};

async function paAp(): Promise<Target[]> {
  const dct = await recover(measured(DCT), 'pa-ap', { options: { tolerance: 1e-4 } });
  const sampled = await recover(measured(entries(1000, 10, 0.4)), 'pa-ap');
  return [
    target(
      '`pa-ap`, 40% of the DCT, n = 256, rank 5: at most 40 iterations to 3e-4 (published 31)',
      dct,
      dct.iterations <= 40 && dct.error <= 3e-4,
    ),
    target(
      '`pa-ap`, 40% of the entries, n = 1000, rank 10: at most 50 iterations to 3e-5 (published 40)',
      sampled,
      sampled.iterations <= 50 && sampled.error <= 3e-5,
    ),
  ];
}

async function irucl(): Promise<Target[]> {
  const result = await recover(measured(entries(100, 10, 0.5)), 'irucl', { methodOptions: { K: 15, Kmin: 5 } });
  return [
    target(
      '`irucl`, half the entries, n = 100, from K = 15: rank 10, error below 1e-4',
      result,
      result.solution.rank === 10 && result.error < 1e-4,
    ),
  ];
}

/** The paper counts iterations until the error, with the observed entries put back, is below 1e-3. */
async function smoothingMajorization(): Promise<Target[]> {
  const targets: Target[] = [];
  for (const [share, rank, published] of [
    [0.57, 10, 19],
    [0.39, 10, 46],
    [0.57, 0, 21],
  ]) {
    const instance = measured(entries(200, 10, share));
    let count = Math.floor(0.7 * published);
    for (; count < 2 * published; count++) {
      const settings = { problem: { rank: rank || undefined }, options: { maxIterations: count } };
      const { error, solution } = await recover(instance, 'smoothing-majorization', settings);
      if (error ** 2 - (solution.residual / norm(instance.truth.data)) ** 2 < 1e-6) break;
    }
    targets.push({
      what: `\`smoothing-majorization\`, ${Math.round(100 * share)}% of the entries, n = 200, rank ${rank ? 'given' : 'unknown'}: within 25% of ${published} iterations`,
      measured: `${count} iterations`,
      met: Math.abs(count - published) <= 0.25 * published,
    });
  }
  return targets;
}

async function inertial(): Promise<Target[]> {
  const completion = (beta: number): Promise<Solved<LowRankSolution>> =>
    recover(measured(entries(20, 2, 0.5)), 'inertial', { problem: { lambda: 1 }, methodOptions: { beta } });
  const recipe: Corruption = { rows: 20, cols: 20, rank: 2, outliers: 0.25, outlier: (random) => random.normal() };
  const robust = (beta: number): Promise<Solved<LowRankSolution>> =>
    separate(recipe, 'inertial', { methodOptions: { gamma: 1, beta } });
  const pairs = {
    completion: [await completion(0.3), await completion(0)],
    'robust PCA': [await robust(0.25), await robust(0)],
  };
  return Object.entries(pairs).map(([name, [fast, plain]]) => ({
    what: `\`inertial\`, ${name}, n = 20: the same minimiser as without momentum, sooner`,
    measured: `${fast.iterations} iterations against ${plain.iterations}`,
    met:
      fast.status === 'solved' &&
      fast.iterations < plain.iterations &&
      factorDistance(fast.solution, plain.solution) < 1e-3 * norm(fast.solution.s),
  }));
}

async function rfit(): Promise<Target[]> {
  const runs: Solved<LowRankSolution>[][] = [[], []];
  for (const seed of [1, 2, 3, 4, 5]) {
    for (const [k, beta] of [0.9, 0].entries())
      runs[k].push(
        await recover(measured({ ...GAUSSIAN, seed }), 'rfit', { problem: { rank: 2 }, methodOptions: { beta } }),
      );
  }
  const recovered = runs[0].filter(({ error }) => error < 1e-5).length;
  const [fast, plain] = runs.map((results) => median(results.map(({ iterations }) => iterations)));
  return [
    {
      what: '`rfit`, 120 Gaussian measurements, n = 20, rank 2: recovers 5 of 5, sooner than without momentum',
      measured: `${recovered} of 5; median ${fast} iterations against ${plain}`,
      met: recovered === 5 && fast < plain,
    },
  ];
}

async function levelSet(): Promise<Target[]> {
  const count = 4 * 5 * (350 + 400 - 5);
  const instance = measured({ type: 'entries', rows: 350, cols: 400, rank: 5, count, noise: 0.05 });
  const problem = { residualBound: 0.2 * norm(instance.problem.b) };
  const secant = await recover(instance, 'level-set', { problem });
  const bisection = await recover(instance, 'level-set', { problem, methodOptions: { secant: false } });
  const { lambda = NaN, rank } = secant.solution;
  const ratio = lambda / ((0.2 * count) / Math.sqrt(350 * 400));
  return [
    {
      what: '`level-set`, 350 x 400, rank 5, residual 0.2 of the data: under half the outer steps of bisection',
      measured: `${secant.iterations} against ${bisection.iterations}`,
      met: secant.status === 'solved' && 2 * secant.iterations < bisection.iterations,
    },
    {
      what: 'The same: rank 5, and lambda from 0.87 to 0.94 of 0.2 p / sqrt(m n), for p entries',
      measured: `rank ${rank}, ${figure(ratio)}`,
      met: rank === 5 && ratio >= 0.87 && ratio <= 0.94,
    },
  ];
}

/** Jiang's tables are at n = 500. The bias that they report hardly depends on n, so this takes a smaller one. */
async function jiang(): Promise<Target[]> {
  const instance = measured({ type: 'entries', rows: 200, rank: 4, count: 10 * 4 * 396 });
  const targets: Target[] = [];
  for (const method of ['ppa-smoothing-newton', 'ppa-semismooth-newton', 'admm']) {
    const result = await recover(instance, method);
    const what = `\`${method}\`, Table 6.6 at n = 200, rank 4: error within 10% of the 1.36e-3 published for n = 500`;
    targets.push(target(what, result, Math.abs(result.error / 1.36e-3 - 1) <= 0.1));
  }
  return targets;
}

async function ilpa(): Promise<Target[]> {
  const result = await separate(TAO, 'ilpa', { methodOptions: { cLambda: 0.07 } });
  const what = '`ilpa`, Table 3, n = 1000, 25% of the entries, 30% with Laplace noise: rank 10, error below 1e-4';
  return [target(what, result, result.solution.rank === 10 && result.error < 1e-4)];
}

async function auto(): Promise<Target[]> {
  const exact: [string, Recipe, object?][] = [
    ['40% of the DCT, n = 256', DCT],
    ['40% of the entries, n = 1000', entries(1000, 10, 0.4)],
    ['half the entries, n = 100', entries(100, 10, 0.5)],
    ['39% of the entries, n = 200', entries(200, 10, 0.39)],
    ['120 Gaussian measurements, n = 20', GAUSSIAN],
    ['Table 6.6, n = 500', JIANG],
    ['Table 6.3, doubly stochastic, n = 500', DOUBLY_STOCHASTIC, { constraints: 'doubly-stochastic' }],
  ];
  const robust: [string, Corruption][] = [
    ['the instance of `ilpa`', TAO],
    ['robust PCA, n = 500, 10% outliers', { rows: 500, cols: 500, rank: 25, outliers: 0.1 }],
  ];
  const targets: Target[] = [];
  const note = (name: string, rank: number, result: Solved<LowRankSolution>): number =>
    targets.push(
      target(
        `\`auto\`, ${name}: rank ${rank}, error below 1e-5`,
        result,
        result.solution.rank === rank && result.error < 1e-5,
      ),
    );
  for (const [name, recipe, problem] of exact)
    note(name, recipe.rank, await recover(measured(recipe), 'auto', { problem }));
  for (const [name, recipe] of robust) note(name, recipe.rank, await separate(recipe, 'auto'));
  return targets;
}

export const figures = { paAp, irucl, smoothingMajorization, inertial, rfit, levelSet, jiang, ilpa, auto };
