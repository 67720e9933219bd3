/** The experiments of Fazel, Pong, Sun and Tseng (2013). */
import { toRows } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';
import { maximum, minimum } from '../../src/linalg/vector.js';
import { covariances } from '../../src/problems/realization/covariances.js';
import { bySample, decodeRecord } from '../../src/problems/signals/records.js';
import { inLayout } from '../../src/problems/signals/sequence.js';
import type { Solution } from '../../src/problems/system-identification/schema.js';
import { readRecords } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Report } from '../support/suite.js';
import { readDaisy } from './daisy.js';
import { randomPlant, respond } from './planted.js';

const [kind, options] = ['system-identification', { timeLimit: 3000 }];

/** Table 4.4. */
export async function ranksAndErrors(): Promise<Report> {
  const rows: (string | number)[][] = [];
  let matches = 0;
  for (const published of readRecords('daisy', 'published_hankel.csv')) {
    const [mu, rank, error] = [published.mu, published.rank, published.fit_error].map(Number);
    const problem = {
      ...readDaisy(published.name, Number(published.samples_used)),
      mu,
      lags: Number(published.r),
      center: false,
    };
    const { status, solution, iterations, seconds } = await timedSolve<Solution>({ kind, problem, options });
    const digit = 10 ** (Math.floor(Math.log10(error)) - 1);
    const close =
      Math.abs(solution.rank - rank) <= 1 &&
      Math.abs(Math.round(solution.fitError / digit) - Math.round(error / digit)) <= 1;
    matches += Number(close && status === 'solved');
    rows.push([
      published.name,
      mu,
      status,
      solution.rank,
      rank,
      figure(solution.fitError),
      error,
      iterations,
      figure(seconds, 2),
    ]);
  }
  return {
    targets: [
      {
        what: 'Rank within 1, and fit error within one in the last digit, of Table 4.4',
        measured: `${matches} of ${rows.length}`,
        met: matches === rows.length,
      },
    ],
    tables: [
      {
        caption: '`auto` on the raw records, with 41 lags.',
        columns: ['Record', 'mu', 'Status', 'Rank', 'Published', 'Fit error', 'Published', 'Iterations', 'Seconds'],
        rows,
      },
    ],
  };
}

/** Table 4.3. */
export async function iterationCounts(): Promise<Report> {
  const problem = { ...readDaisy('CD_player_arm', 513), mu: 0.1, lags: 41, center: false };
  const targets: Report['targets'] = [];
  for (const [method, published] of Object.entries({ 'dual-agp': 180, 'primal-admm': 290, 'dual-admm': 610 })) {
    const { iterations, status } = await timedSolve({ kind, problem, method, options });
    targets.push({
      what: `CD player arm, mu = 0.1: ${method} near ${published} iterations`,
      measured: String(iterations),
      met: status === 'solved' && Math.abs(iterations / published - 1) <= 0.1,
    });
  }
  return { targets, tables: [] };
}

/** Table 5.1, problem 1, at one mu: 100 covariances of 20 outputs, in 21 x 100 blocks of which the last 20 lags are unknown. */
export async function realisation(): Promise<Report> {
  const random = new Random(1);
  const plant = {
    ...randomPlant(10, 20, random),
    D: Array.from({ length: 20 }, (_, i) => Array.from({ length: 20 }, (_, j) => Number(i === j))),
  };
  const series = respond(plant, toRows(random.normalMatrix(1000, 20)), Array.from(random.normalVector(10))).map((y) =>
    y.map((value) => value + 0.05 * random.normal()),
  );
  const known = inLayout(covariances(bySample(decodeRecord(series, false), 0), 99), {
    form: 'blocks',
    length: 100,
    height: 20,
    width: 20,
  }) as object[];
  const problem = {
    sequence: [...known, ...new Array<null>(20).fill(null)],
    blockRows: 21,
    mu: 0.1,
    feedthrough: false,
    order: 10,
  };
  const runs = [];
  for (const [method, published] of Object.entries({ 'primal-admm2': 70, 'primal-admm': 70, 'dual-admm': 140 })) {
    runs.push({
      published,
      ...(await timedSolve<{ objective: number }>({ kind: 'realization', problem, method, options })),
    });
  }
  const objectives = runs.map(({ solution }) => solution.objective);
  const spread = maximum(objectives) / minimum(objectives) - 1;
  return {
    targets: [
      {
        what: 'Random realisation, mu = 0.1: the methods agree to 2e-4, in at most twice the published iterations',
        measured: `${figure(spread, 2)}; ${runs.map(({ method, iterations, published }) => `${method} ${iterations} (${published})`).join(', ')}`,
        met:
          spread <= 2e-4 &&
          runs.every(({ status, iterations, published }) => status === 'solved' && iterations <= 2 * published),
      },
    ],
    tables: [],
  };
}
