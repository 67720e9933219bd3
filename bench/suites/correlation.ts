import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { BEST_PUBLISHED, type Family, formulaMatrix, fromObjective } from '../correlation/matrices.js';
import { readNumbers, readRecords } from '../support/data.js';
import { figure, timedSolve } from '../support/measure.js';
import type { Report, Suite, Target } from '../support/suite.js';

const BANKS = fileURLToPath(new URL('../correlation/banks.ts', import.meta.url));

interface Run {
  status: string;
  seconds: number;
  solution: { distance: number };
}

function run(problem: object, method: string = 'auto'): Promise<Run> {
  return timedSolve({ kind: 'nearest-correlation', problem, method, options: { timeLimit: 3600 } });
}

/** How far the distance is above `reference`, as a share of it. */
function excessOf({ status, solution }: Run, reference: number): number {
  return status === 'solved' ? solution.distance / reference - 1 : Infinity;
}

function worstOf(what: string, excesses: number[], limit: number): Target {
  const worst = Math.max(...excesses);
  return { what, measured: `${figure(worst, 2)} at worst, of ${excesses.length}`, met: worst <= limit };
}

async function references(): Promise<Report> {
  const runs: [string, number, Run][] = [];
  const banks = JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, BANKS], { encoding: 'utf8' }),
  ) as Run & {
    peakBytes: number;
  };
  for (const { name, computed_distance, computed_distance_with_fixed } of readRecords('correlation', 'reference.csv')) {
    const read = (suffix: string): number[][] => readNumbers('correlation', `${name}${suffix}.csv`);
    runs.push([name, Number(computed_distance), name === 'bccd16' ? banks : await run({ matrix: read('') })]);
    if (!computed_distance_with_fixed) continue;
    const fixed = await run({ matrix: read(''), fixed: read('_fixed') });
    runs.push([`${name}, fixed entries`, Number(computed_distance_with_fixed), fixed]);
  }
  const errors = runs.map(([, reference, result]) => Math.abs(excessOf(result, reference)));
  const rows = runs.map(([name, reference, { solution, seconds }]) => [
    name,
    reference,
    figure(solution.distance, 8),
    figure(seconds, 2),
  ]);
  return {
    targets: [
      worstOf('Reference distances to 1e-6 relative', errors, 1e-6),
      {
        what: '3,250 banks in under 2 GB',
        measured: `${figure(banks.peakBytes / 1e9)} GB peak resident`,
        met: banks.peakBytes < 2e9,
      },
    ],
    tables: [{ columns: ['Matrix', 'Reference', 'Distance', 'Seconds'], rows }],
  };
}

async function lowRank(): Promise<Report> {
  const excesses: number[] = [];
  const rows: (string | number)[][] = [];
  for (const { family, n, residues } of BEST_PUBLISHED) {
    const matrix = formulaMatrix(family, n);
    const cells: string[] = [];
    let seconds = 0;
    for (const [rank, best] of Object.entries(residues)) {
      const result = await run({ matrix, rank: Number(rank) });
      excesses.push(excessOf(result, best));
      cells.push(`${rank}: ${result.solution.distance.toFixed(4)} (${best.toFixed(4)})`);
      seconds += result.seconds;
    }
    rows.push([family, n, cells.join('; '), figure(seconds / cells.length, 2)]);
  }
  return {
    targets: [worstOf("`auto`'s low-rank residue at most 1e-4 above the best published", excesses, 1e-4)],
    tables: [{ columns: ['Matrix', 'n', 'Rank: residue (best published)', 'Mean seconds'], rows }],
  };
}

/** Each method's own published residues. Bi and Pan stop early, so theirs are held to 1e-3. */
const OWN: [method: string, family: Family, n: number, rank: number, published: number, slack: number][] = [
  ['penalty-decomposition', 'E1', 100, 5, fromObjective(15), 1e-4],
  ['penalty-decomposition', 'E2', 100, 10, fromObjective(356.6), 1e-4],
  ['penalty-decomposition', 'E4', 100, 5, fromObjective(29.4), 1e-4],
  ['penalty-decomposition', 'E1', 500, 10, fromObjective(748.2), 1e-4],
  ['exact-penalty', 'E1', 500, 2, 156.4053, 1e-4],
  ['exact-penalty', 'E1', 500, 5, 78.8307, 1e-4],
  ['exact-penalty', 'E1', 500, 10, 38.6845, 1e-4],
  ['exact-penalty', 'E1', 500, 20, 15.7106, 1e-4],
  ['rank-approximation', 'E1', 500, 5, 78.836, 1e-3],
  ['rank-approximation', 'E4', 500, 10, 44.313, 1e-3],
];

async function namedMethods(): Promise<Report> {
  const rows: (string | number)[][] = [];
  let met = 0;
  for (const [method, family, n, rank, published, slack] of OWN) {
    const result = await run({ matrix: formulaMatrix(family, n), rank }, method);
    if (excessOf(result, published) <= slack) met++;
    rows.push([
      method,
      family,
      n,
      rank,
      published.toFixed(4),
      result.solution.distance.toFixed(4),
      figure(result.seconds, 2),
    ]);
  }
  return {
    targets: [
      {
        what: "Each named method meets its paper's residue",
        measured: `${met} of ${OWN.length}`,
        met: met === OWN.length,
      },
    ],
    tables: [{ columns: ['Method', 'Matrix', 'n', 'Rank', 'Published', 'Residue', 'Seconds'], rows }],
  };
}

const suite: Suite = {
  title: 'Nearest correlation: accuracy',
  method:
    'The invalid matrices are those of Higham and Strabić (2016). The low-rank ones, with d = |i - j|, are E1: 0.5 + 0.5 exp(-0.05 d); E2: exp(-d); ' +
    'E3: 0.3 + 0.7 exp(-(0.06 + 0.00125 max(i, j)) d); E4: 0.6 + 0.4 exp(-0.1 d). Published residues are from Zhang and Lu (2010), Bi and Pan (2011) and Liu et al. (2018). ' +
    'Zhang and Lu print half the squared residue to one decimal; the largest residue that rounds to their figure stands for it.',
  async run() {
    const parts = [await references(), await lowRank(), await namedMethods()];
    return { targets: parts.flatMap((part) => part.targets), tables: parts.flatMap((part) => part.tables) };
  },
};

export default suite;
