/** Best subsets of diabetes and ionosphere, and the OR-Library portfolios. */
import { matrixOf } from '../../src/linalg/matrix.js';
import { dot, maximum, mean, range, sum } from '../../src/linalg/vector.js';
import type { Solution as Portfolio } from '../../src/problems/sparse-quadratic/schema.js';
import type { Solution } from '../../src/problems/sparse-regression/schema.js';
import { readNumbers, readRecords, readText } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Report } from '../support/suite.js';

function readRegression(name: string): { A: number[][]; b: number[]; intercept: true } {
  const rows = readNumbers('regression', `${name}.csv`);
  return { A: rows.map((row) => row.slice(0, -1)), b: rows.map((row) => row[row.length - 1]), intercept: true };
}

export async function diabetes(): Promise<Report> {
  const best = readRecords('regression', 'computed_best_subset.csv');
  const { status, solution } = await timedSolve<Solution>({
    kind: 'sparse-regression',
    problem: { ...readRegression('diabetes'), maxNonzeros: best.map(({ k }) => Number(k)) },
  });
  const hits = (solution.path ?? []).filter(
    (fit, k) => fit.optimality === 'global' && Math.abs((2 * fit.objective) / Number(best[k].rss) - 1) < 1e-8,
  );
  const met = status === 'solved' && hits.length === best.length;
  return {
    targets: [{ what: 'Every best subset of diabetes, proved', measured: `${hits.length} of ${best.length}`, met }],
    tables: [],
  };
}

/** Lu and Zhang (2013), Table 1. */
const IONOSPHERE = { counts: [3, 11, 14, 24], losses: [0.3466, 0.249, 0.2002, 0.171] };

export async function ionosphere(): Promise<Report> {
  const problem = { ...readRegression('ionosphere'), loss: 'logistic', maxNonzeros: IONOSPHERE.counts };
  const rows: (string | number)[][] = [['published', ...IONOSPHERE.losses, '']];
  const targets = [];
  for (const [method, allowance] of [
    ['auto', 1],
    ['penalty-decomposition', 1.03],
  ] as const) {
    const { status, solution, seconds } = await timedSolve<Solution>({ kind: 'sparse-regression', problem, method });
    const losses = (solution.path ?? []).map(({ loss }) => loss);
    const worst = maximum(losses.map((loss, k) => loss / IONOSPHERE.losses[k]));
    rows.push([method, ...losses.map((loss) => loss.toFixed(4)), figure(seconds, 2)]);
    targets.push({
      what: `Ionosphere: \`${method}\` has at most ${allowance} times the published losses`,
      measured: `at worst ${worst.toFixed(3)} times`,
      met: status === 'solved' && worst <= allowance,
    });
  }
  const columns = ['Method', ...IONOSPHERE.counts.map((k) => `k = ${k}`), 'Seconds'];
  return { targets, tables: [{ caption: 'Mean logistic loss on ionosphere', columns, rows }] };
}

function readLines(name: string): number[][] {
  return readText('portfolio', name)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.trim().split(/\s+/).map(Number));
}

async function frontier(
  name: number,
): Promise<{ excess: number; violation: number; proved: boolean; seconds: number }[]> {
  const [[n], ...lines] = readLines(`port${name}.txt`);
  const returns = Float64Array.from(lines.slice(0, n), ([expected]) => expected);
  const Q = matrixOf(n, n, (i, j) => lines[i][1] * lines[j][1]);
  for (const [i, j, correlation] of lines.slice(n))
    Q.data[j - 1 + (i - 1) * n] = Q.data[i - 1 + (j - 1) * n] *= correlation;
  const published = readLines(`portef${name}.txt`);
  const points = [];
  for (const [target, variance] of range(10).map((k) => published[100 + 200 * k])) {
    const problem = {
      Q,
      maxNonzeros: 10,
      set: { type: 'simplex' },
      equalities: { A: [Array.from(returns)], b: [target] },
    };
    const { status, optimality, solution, seconds } = await timedSolve<Portfolio>({
      kind: 'sparse-quadratic',
      problem,
    });
    const { x, support, objective } = solution;
    const misses = [Math.abs(sum(x) - 1), Math.abs(dot(returns, x) / target - 1), -Math.min(...x)];
    const violation = status === 'solved' && support.length <= 10 ? maximum(misses) : Infinity;
    points.push({
      excess: Math.sqrt((2 * objective) / variance) - 1,
      violation,
      proved: optimality === 'global',
      seconds,
    });
  }
  return points;
}

export async function portfolios(): Promise<Report> {
  const rows = [];
  let [worstMean, worstViolation] = [0, 0];
  for (const name of [1, 3, 5]) {
    const points = await frontier(name);
    const excess = points.map((point) => 100 * point.excess);
    worstMean = Math.max(worstMean, mean(excess));
    worstViolation = maximum([worstViolation, ...points.map(({ violation }) => violation)]);
    const seconds = mean(points.map((point) => point.seconds));
    rows.push([
      `port${name}`,
      mean(excess).toFixed(3),
      maximum(excess).toFixed(3),
      points.filter(({ proved }) => proved).length,
      figure(seconds, 2),
    ]);
  }
  return {
    targets: [
      { what: 'Portfolios are feasible to 1e-9', measured: figure(worstViolation, 2), met: worstViolation <= 1e-9 },
      {
        what: "Portfolios are on average within 2% of the frontier's deviation",
        measured: `${worstMean.toFixed(2)}% on the worst set`,
        met: worstMean <= 2,
      },
    ],
    tables: [
      {
        caption: 'At most 10 assets, at 10 returns along the frontier',
        columns: ['Set', 'Mean excess (%)', 'Largest excess (%)', 'Proved optimal', 'Seconds each'],
        rows,
      },
    ],
  };
}
