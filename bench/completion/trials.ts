/** Runs a completion method on planted problems, and sets what it reaches beside what is expected. */
import type { Svd } from '../../src/linalg/svd.js';
import { median } from '../../src/linalg/vector.js';
import { figure, timedSolve } from '../support/measure.js';
import { type Planted, type Planting, plant } from './planted.js';

export interface Trial {
  method: string;
  instance: string;
  planting: Planting;
  /** The figures are medians over this many seeds. */
  seeds?: number;
  problem?(planted: Planted): object;
  tolerance?: number;
  methodOptions?: object;
  /** The paper's figures. */
  published: string;
  /** Inclusive ranges. */
  iterations?: [number, number];
  error: [number, number];
}

export const TRIAL_COLUMNS = [
  'Method',
  'Instance',
  'Published',
  'Accepted',
  'Iterations',
  'Rank',
  'Error',
  'Seconds',
  'Met',
];

function describe([low, high]: [number, number]): string {
  return low > 0 ? `${figure(low)} to ${figure(high)}` : `at most ${figure(high)}`;
}

export async function runTrial(trial: Trial): Promise<{ row: (string | number)[]; met: boolean }> {
  const { method, planting, seeds = 1, tolerance, methodOptions, iterations: allowed = [0, Infinity] } = trial;
  const runs: number[][] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const planted = plant({ ...planting, seed });
    const problem = { matrix: planted.matrix, ...trial.problem?.(planted) };
    const body = { kind: 'matrix-completion', method, problem, methodOptions, options: { tolerance, timeLimit: 3600 } };
    const { solution, iterations, seconds } = await timedSolve<Svd>(body);
    runs.push([iterations, solution.s.length, planted.error(solution), seconds]);
  }
  const [iterations, rank, error, seconds] = runs[0].map((_, k) => median(runs.map((run) => run[k])));
  const isWithin = (value: number, [low, high]: [number, number]): boolean => value >= low && value <= high;
  const met = isWithin(iterations, allowed) && isWithin(error, trial.error);
  const accepted = `${trial.iterations ? `${describe(allowed)} iterations, ` : ''}error ${describe(trial.error)}`;
  const instance = seeds > 1 ? `${trial.instance} (median of ${seeds})` : trial.instance;
  const measured = [iterations, rank, figure(error), figure(seconds, 2), met ? 'yes' : '**no**'];
  return { row: [`\`${method}\``, instance, trial.published, accepted, ...measured], met };
}
