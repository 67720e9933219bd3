/** The planted instances of the completion papers, with their published figures. */
import { type Planted, type Planting, geometric } from './planted.js';
import type { Trial } from './trials.js';

type Instance = Pick<Trial, 'instance' | 'planting'>;

const named = (instance: string, planting: Planting): Instance => ({ instance, planting });
const ofRank = ({ truth }: Planted) => ({ rank: truth.L.cols });

const gaussian = (rank: number, oversampling: number, noise = 0): Instance =>
  named(`n 1000, rank ${rank}, ${oversampling} times${noise ? `, noise ${noise}` : ''}`, {
    rows: 1000,
    rank,
    oversampling,
    noise,
  });
const conditioned = (rank: number, condition: number, oversampling: number): Instance =>
  named(
    `n 1000, rank ${rank}, ${oversampling} times, condition ${condition > 10 ? condition.toExponential() : condition}`,
    {
      rows: 1000,
      rank,
      oversampling,
      spectrum: geometric(rank, condition),
      covered: true,
    },
  );
const sampled = (rows: number, rank: number, share: number, symmetric = false): Instance =>
  named(`n ${rows}, rank ${rank}, ${Math.round(100 * share)}% seen`, { rows, rank, share, symmetric });

const standard = gaussian(10, 6);
const noisy = gaussian(10, 6, 0.1);
const scarce = conditioned(5, 10, 1.5);
const easy = sampled(100, 10, 0.57, true);
const hard = sampled(40, 9, 0.5, true);
const decaying = named('n 500, s = exp(-0.3 i), 30% seen', {
  rows: 500,
  rank: 120,
  share: 0.3,
  spectrum: (i) => Math.exp(-0.3 * (i + 1)),
});

const svt = { method: 'svt', methodOptions: { tau: 5000 } };
const lmafit = { method: 'lmafit', methodOptions: { K: 12, rankRule: 'decreasing' } };
const matrixIrls = { method: 'matrix-irls', problem: ofRank };
const penalty = { method: 'penalty-decomposition', seeds: 5 };
/** Mohan and Fazel stop at a true error of 1e-3, which is about this residual. */
const reweighted = (method: string, p: number, published: number, most: number): Trial => ({
  ...easy,
  instance: `${easy.instance}, p = ${p}`,
  method,
  problem: ofRank,
  methodOptions: { p },
  tolerance: 4e-4,
  published: `${published}, 1e-3`,
  iterations: [0, most],
  error: [0, 1e-3],
});

// prettier-ignore
export const NAMED_TRIALS: Trial[] = [
  { ...svt, ...standard, published: '117, 1.64e-4', iterations: [105, 130], error: [0, 2e-4] },
  { ...svt, ...noisy, problem: ({ sigma }) => ({ noise: sigma }), published: '19, 0.072', iterations: [15, 23], error: [0.065, 0.08] },
  { ...svt, ...noisy, instance: `${noisy.instance}, in a ball`, tolerance: 0.25, published: '126, 0.111', iterations: [110, 145], error: [0.1, 0.12],
    problem: ({ sigma, matrix: { values: { length } } }) => ({ residualBound: sigma * Math.sqrt(length + 2 * Math.sqrt(2 * length)) }) },
  { ...lmafit, ...standard, published: '28, 1.63e-4', iterations: [0, 40], error: [0, 2.5e-4] },
  { ...lmafit, ...noisy, published: '19, 0.0453', iterations: [0, 40], error: [0.042, 0.048] },
  { ...lmafit, ...gaussian(50, 4), methodOptions: { K: 62, rankRule: 'decreasing' }, published: '21, 1.46e-4', iterations: [0, 40], error: [0, 2.5e-4] },
  { ...lmafit, ...decaying, problem: () => ({ maxRank: 50 }), methodOptions: { rankRule: 'increasing', rankIncrement: 1 }, published: '2.38e-4', error: [0, 3e-4] },
  { ...matrixIrls, ...scarce, seeds: 5, published: 'recovered', error: [0, 1e-9] },
  { ...matrixIrls, ...conditioned(10, 1e5, 4), published: 'well under 1e-5', error: [0, 1e-9] },
  { ...matrixIrls, ...conditioned(10, 1e10, 4), published: 'near rounding', error: [0, 1e-11] },
  reweighted('irls', 0, 54, 80),
  reweighted('irls', 1, 133, 160),
  reweighted('sirls', 0, 59, 80),
  reweighted('sirls', 1, 132, 160),
  { method: 'irls', ...hard, seeds: 3, problem: ofRank, published: '10 of 10 under 1e-3', error: [0, 1e-3] },
  { method: 'sirls', ...hard, seeds: 3, problem: ofRank, published: '9 of 10 under 1e-3', error: [0, 1e-3] },
  { ...penalty, ...sampled(40, 5, 0.5), published: '50 of 50 under 1e-3', error: [0, 1e-3] },
  { ...penalty, ...sampled(40, 7, 0.5), published: '48 of 50 under 1e-3', error: [0, 1e-3] },
  { method: 'als', ...standard, published: '', error: [0, 1e-5] },
];

/** `auto` is given the entries and nothing else. */
export const AUTO_TRIALS: Trial[] = [
  ...[standard, gaussian(50, 4), gaussian(100, 3), easy, sampled(40, 5, 0.5), sampled(40, 7, 0.5)].map(
    (instance): Trial => ({ ...instance, method: 'auto', published: '', error: [0, 2e-6] }),
  ),
  ...[scarce, hard, sampled(100, 14, 0.3, true)].map((instance): Trial => ({
    ...instance,
    method: 'auto',
    seeds: 5,
    published: '',
    error: [0, 1e-9],
  })),
  ...[conditioned(5, 1e5, 2), conditioned(10, 1e5, 4), conditioned(10, 1e10, 4), sampled(500, 20, 0.1, true)].map(
    (instance): Trial => ({ ...instance, method: 'auto', published: '', error: [0, 1e-9] }),
  ),
  { ...noisy, method: 'auto', published: '', error: [0, 0.048] },
];
