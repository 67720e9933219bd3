import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src/linalg/random.js';
import { isSparse, storedValues, transposeTimes } from '../../src/linalg/sparse.js';
import { maxAbs, range } from '../../src/linalg/vector.js';
import type { Solution } from '../../src/problems/sparse-regression/schema.js';
import { type Planted, correlatedDesign, plant, sparseDesign } from '../sparse/instances.js';
import { figure, timedSolve } from '../support/measure.js';
import { PYTHON, askPeer, peerScript, withScratch } from '../support/peers.js';
import type { Suite, Target } from '../support/suite.js';

interface PeerFit {
  seconds: number;
  /** The largest duality gap, relative to its objective. */
  gap: number;
  residual: number;
}

const PEERS = {
  'scikit-learn': (folder: string, task: string, setting: number) =>
    askPeer<PeerFit>(PYTHON, [peerScript('lasso.py'), folder, task, String(setting)], 'python3-sklearn'),
  glmnet: (folder: string, _: string, setting: number) =>
    askPeer<PeerFit>('Rscript', [peerScript('lasso.R'), folder, String(setting)], 'r-cran-glmnet'),
};

function askOn(
  { A, b }: Planted,
  weights: number[],
  peer: keyof typeof PEERS,
  task: string,
  setting: number,
): Promise<PeerFit> {
  const files = {
    b,
    weights: Float64Array.from(weights),
    values: storedValues(A),
    shape: Int32Array.of(A.rows, A.cols, Number(isSparse(A))),
    ...(isSparse(A) && { rows: A.rowIndex, cols: A.colIndex }),
  };
  return withScratch((folder) => {
    for (const [name, numbers] of Object.entries(files)) writeFileSync(join(folder, name), numbers);
    return PEERS[peer](folder, task, setting);
  });
}

function ours(
  { A, b }: Planted,
  fields: object,
  repeats: number,
  tolerance?: number,
): ReturnType<typeof timedSolve<Solution>> {
  return timedSolve<Solution>(
    { kind: 'sparse-regression', problem: { A, b, ...fields }, options: { tolerance } },
    repeats,
  );
}

interface Race {
  row: (string | number)[];
  ratio: number;
}

/** `shares` are weights, as shares of the least one at which x = 0. We are held to the gap that the peer reached. */
async function race(
  name: string,
  data: Planted,
  shares: number[],
  peer: keyof typeof PEERS,
  setting: number,
): Promise<Race> {
  const largest = maxAbs(transposeTimes(data.A, data.b));
  const weights = shares.map((share) => share * largest);
  const theirs = await askOn(data, weights, peer, weights.length > 1 ? 'path' : 'lasso', setting);
  const result = await ours(
    data,
    { penalty: { type: 'l1', weight: weights.length > 1 ? weights : weights[0] } },
    theirs.seconds < 0.2 ? 7 : theirs.seconds < 1 ? 3 : 1,
    Math.min(theirs.gap, 0.5),
  );
  const ratio = result.status === 'solved' ? result.seconds / theirs.seconds : Infinity;
  const times = [theirs.gap, theirs.seconds, result.seconds, ratio].map((value) => figure(value, 2));
  return { row: [name, result.solution.support.length, `${peer}, ${setting.toExponential()}`, ...times], ratio };
}

function noSlower(what: string, races: Race[]): Target {
  const worst = Math.max(...races.map(({ ratio }) => ratio));
  return { what, measured: `at worst ${figure(worst, 2)} times the peer's time`, met: worst <= 1 };
}

async function bestSubset(name: string, data: Planted): Promise<Race & { isNoWorse: boolean }> {
  const theirs = await askOn(data, [1], 'scikit-learn', 'omp', 50);
  const result = await ours(data, { maxNonzeros: 50 }, 1);
  const [residual, ratio] = [Math.sqrt(2 * result.solution.objective), result.seconds / theirs.seconds];
  const row = [
    name,
    figure(theirs.residual, 5),
    figure(residual, 5),
    ...[theirs.seconds, result.seconds, ratio].map((value) => figure(value, 2)),
  ];
  return { row, ratio, isNoWorse: result.status === 'solved' && residual <= theirs.residual * (1 + 1e-10) };
}

export default {
  title: 'Sparse regression: speed',
  method:
    'Seeded Gaussian designs: dense 1,000 x 5,000 with 50 true features, independent or with neighbours correlated at 0.8, and ' +
    'sparse 5,000 x 20,000 with 20 entries a column and 200 true features; the noise has deviation 1. A path has 100 weights, from ' +
    'the least that gives x = 0 down to a hundredth of it. Each peer runs at its default tolerance, and some at a tight one too. Its worst ' +
    'duality gap, relative to the objective, is then our tolerance. Our time includes scaling the data and checking every fit.',
  async run() {
    const random = new Random(1);
    const dense = plant(random, random.normalMatrix(1000, 5000), 50, 1);
    const correlated = plant(random, correlatedDesign(random, 1000, 5000, 0.8), 50, 1);
    const sparse = plant(random, sparseDesign(random, 5000, 20_000, 20), 200, 1);
    const path = range(100).map((k) => 0.01 ** (k / 99));

    const singles: Race[] = [];
    for (const share of [0.1, 0.01]) {
      for (const setting of [1e-4, 1e-8])
        singles.push(await race(`dense, weight ${share} of the largest`, dense, [share], 'scikit-learn', setting));
    }
    const paths: Race[] = [];
    for (const [name, data] of Object.entries({ correlated, sparse })) {
      for (const setting of [1e-7, 1e-12]) paths.push(await race(`${name} path`, data, path, 'glmnet', setting));
      paths.push(await race(`${name} path`, data, path, 'scikit-learn', 1e-4));
    }
    const noise = { ...dense, b: random.normalVector(1000) };
    const subsets = [];
    for (const [name, data] of Object.entries({ dense, correlated, 'dense, b pure noise': noise }))
      subsets.push(await bestSubset(name, data));

    const slowest = Math.max(...subsets.map(({ ratio }) => ratio));
    const noWorse = subsets.filter(({ isNoWorse }) => isNoWorse).length;
    return {
      targets: [
        noSlower('The lasso is no slower than scikit-learn at the same gap', singles),
        noSlower('A lasso path is no slower than scikit-learn or glmnet at the same gap', paths),
        {
          what: 'Best subset, k = 50: a residual no larger than that of matching pursuit',
          measured: `${noWorse} of ${subsets.length}`,
          met: noWorse === subsets.length,
        },
        {
          what: 'Best subset takes at most 20 times as long',
          measured: `at worst ${figure(slowest, 2)} times`,
          met: slowest <= 20,
        },
      ],
      tables: [
        {
          caption: 'The lasso',
          columns: ['Problem', 'Last nonzeros', 'Peer, its tolerance', 'Gap', 'Peer (s)', 'Ours (s)', 'Ratio'],
          rows: [...singles, ...paths].map(({ row }) => row),
        },
        {
          caption: "Best subset against scikit-learn's orthogonal matching pursuit",
          columns: ['Problem', 'Peer residual', 'Our residual', 'Peer (s)', 'Ours (s)', 'Ratio'],
          rows: subsets.map(({ row }) => row),
        },
      ],
    };
  },
} satisfies Suite;
