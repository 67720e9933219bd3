/** The papers' experiments on planted data, and the searches against enumeration. */
import { add, innerProduct, shiftDiagonal } from '../../src/linalg/arithmetic.js';
import { cholesky, invertCholesky, logDetCholesky } from '../../src/linalg/cholesky.js';
import { type Matrix, get, identity, matrixOf, mirrorLower, set, transpose } from '../../src/linalg/matrix.js';
import { orthonormalize } from '../../src/linalg/qr.js';
import { Random } from '../../src/linalg/random.js';
import { minEigenvalue } from '../../src/linalg/symmetric-eigen.js';
import { distance, norm, range } from '../../src/linalg/vector.js';
import type { Solution as Precision } from '../../src/problems/sparse-precision/schema.js';
import type { Solution } from '../../src/problems/sparse-regression/schema.js';
import { timedSolve } from '../support/measure.js';
import type { Target } from '../support/suite.js';
import { type Planted, correlatedDesign, plant, randomQuadratic, withOutliers } from './instances.js';

/** Runs `trial` on the seeds below `trials`, and holds its share of successes between two percentages. */
async function rate(
  what: string,
  trials: number,
  [least, most]: number[],
  trial: (random: Random) => Promise<boolean>,
): Promise<Target> {
  let hits = 0;
  for (const seed of range(trials)) hits += Number(await trial(new Random(seed)));
  const bound = least > 0 ? `at least ${least}%` : `at most ${most}%`;
  return {
    what: `${what}, in ${bound}`,
    measured: `${hits} of ${trials}`,
    met: 100 * hits >= least * trials && 100 * hits <= most * trials,
  };
}

async function recovers(
  { A, b, x }: Planted,
  fields: object,
  method: string,
  methodOptions: object = {},
): Promise<boolean> {
  const { status, solution } = await timedSolve<Solution>({
    kind: 'sparse-regression',
    problem: { A, b, ...fields },
    method,
    methodOptions,
  });
  return status === 'solved' && distance(solution.x, x) <= 1e-6 * norm(x);
}

async function findsOptimum(kind: string, problem: object, rest: object): Promise<boolean> {
  const [found, best] = [
    await timedSolve<Solution>({ kind, problem, ...rest }),
    await timedSolve<Solution>({ kind, problem }),
  ];
  const { objective } = best.solution;
  return (
    found.status === 'solved' &&
    best.optimality === 'global' &&
    found.solution.objective <= objective + 1e-9 * Math.abs(objective)
  );
}

export async function againstEnumeration(): Promise<Target[]> {
  return [
    await rate(
      '16 features correlated at 0.9, k = 4: `auto` without its proof finds the optimum',
      100,
      [95, 100],
      (random) => {
        const { A, b } = plant(random, correlatedDesign(random, 40, 16, 0.9), 8, 1);
        return findsOptimum('sparse-regression', { A, b, maxNonzeros: 4 }, { methodOptions: { prove: false } });
      },
    ),
    await rate('Random quadratics, n = 12, k = 3: `pd-qn` finds the optimum', 100, [80, 100], (random) =>
      findsOptimum('sparse-quadratic', { ...randomQuadratic(random, 12), maxNonzeros: 3 }, { method: 'pd-qn' }),
    ),
  ];
}

export async function recovery(): Promise<Target[]> {
  const gaussian = (random: Random, rows: number, cols: number, count: number): Planted =>
    plant(random, random.normalMatrix(rows, cols), count);
  const hard = (method: string, methodOptions?: object) => (random: Random) =>
    recovers(gaussian(random, 100, 200, 40), { maxNonzeros: 40 }, method, methodOptions);
  const outliers = (method: string) => (random: Random) =>
    recovers(withOutliers(random, 200, 1000, 50, 10), { maxNonzeros: 50, outliers: 10 }, method);
  return [
    await rate(
      '`penalty-decomposition` recovers 32 spikes of 1,024 from 256 orthonormal rows',
      3,
      [100, 100],
      (random) =>
        recovers(
          plant(random, transpose(orthonormalize(random.normalMatrix(1024, 256))), 32),
          { exact: true },
          'penalty-decomposition',
        ),
    ),
    await rate('`irucl` recovers 16 of 256 from 64 rows', 40, [95, 100], (random) =>
      recovers(gaussian(random, 64, 256, 16), { exact: true }, 'irucl'),
    ),
    await rate('`auto` recovers 20 of 256 from 64 rows', 20, [80, 100], (random) =>
      recovers(gaussian(random, 64, 256, 20), { exact: true }, 'auto'),
    ),
    await rate('`projected-iht` recovers 40 of 200 from 100 rows', 20, [80, 100], hard('projected-iht')),
    await rate('Plain hard thresholding recovers the same', 20, [0, 20], hard('inertial-iht', { momentum: 0 })),
    await rate('`auto` recovers the same', 20, [80, 100], hard('auto')),
    await rate(
      '`split-feasibility` recovers 50 of 1,000 from 200 rows, 10 of them outliers',
      10,
      [70, 100],
      outliers('split-feasibility'),
    ),
    await rate('`auto` recovers the same', 10, [70, 100], outliers('auto')),
  ];
}

/** Johnstone (2014), Tables 2.2 and 2.3: iterations until the objective is within 1e-8 of its least value. */
export async function inertia(): Promise<Target[]> {
  const random = new Random(0);
  const frequencies = random.sample(4096, 512);
  const A = matrixOf(
    512,
    4096,
    (i, j) => Math.sqrt((frequencies[i] ? 2 : 1) / 4096) * Math.cos((Math.PI * frequencies[i] * (j + 0.5)) / 4096),
  );
  const targets: Target[] = [];
  for (const [spikes, weight, momentum, most, speedUp] of [
    [250, 0.08, 0.68, 75, 3],
    [25, 0.06, 0.41, 30, 1],
  ]) {
    const problem = { A, b: plant(random, A, spikes, 0.05).b, penalty: { type: 'l1', weight } };
    const least = (await timedSolve<Solution>({ kind: 'sparse-regression', problem })).solution.objective;
    const iterations = async (beta: number): Promise<number> => {
      const { history } = await timedSolve({
        kind: 'sparse-regression',
        problem,
        method: 'inertial-ist',
        methodOptions: { momentum: beta },
        options: { tolerance: 1e-7 },
      });
      return history.find(({ objective = Infinity }) => objective <= least + 1e-8)?.iteration ?? Infinity;
    };
    const [inertial, plain] = [await iterations(momentum), await iterations(0)];
    targets.push({
      what: `Partial cosine transform, ${spikes} spikes: \`inertial-ist\` needs at most ${most} iterations, and ${speedUp > 1 ? `${speedUp} times ` : ''}fewer than plain thresholding`,
      measured: `${inertial} against ${plain}`,
      met: inertial <= most && speedUp * inertial < plain,
    });
  }
  return targets;
}

/** Lu and Zhang (2013), Table 9: 12 disjoint edges among 30 variables, seen through a noisy covariance. */
async function recoversGraph(random: Random, method: string): Promise<boolean> {
  const T = identity(30);
  for (let i = 0; i < 24; i += 2) {
    const sign = Math.sign(random.normal());
    for (const [row, col] of [
      [i, i + 1],
      [i + 1, i],
    ]) {
      set(T, row, col, sign);
      set(T, row, row, random.uniform(1.3, 1.4));
    }
  }
  const L = cholesky(T) as Matrix;
  const truth = invertCholesky(L);
  const noise = mirrorLower(matrixOf(30, 30, () => random.uniform(-1, 1)));
  const B = add(truth, noise, 0.15);
  const covariance = shiftDiagonal(B, Math.max(0, 1e-4 - minEigenvalue(B)));
  const knownZeros = matrixOf(30, 30, (i, j) => Number(Math.abs(i - j) >= 15));
  const { status, solution } = await timedSolve<Precision>({
    kind: 'sparse-precision',
    problem: { covariance, maxEdges: 12, knownZeros },
    method,
  });
  const X = solution.precision;
  const loss = (innerProduct(truth, X) - logDetCholesky(cholesky(X) as Matrix) + logDetCholesky(L) - 30) / 30;
  return status === 'solved' && solution.edges.filter(([i, j]) => get(T, i, j) !== 0).length === 12 && loss < 0.1;
}

export async function graphs(): Promise<Target[]> {
  const targets: Target[] = [];
  for (const method of ['penalty-decomposition', 'auto']) {
    targets.push(
      await rate(`\`${method}\` finds the inverse-covariance pattern, with a loss below 0.1`, 5, [100, 100], (random) =>
        recoversGraph(random, method),
      ),
    );
  }
  return targets;
}
