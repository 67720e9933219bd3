import { describe, expect, it } from 'vitest';
import { entriesAt } from '../../../src/linalg/low-rank.js';
import { expectClose } from '../../support/numbers.js';
import { attempt, failedChecksAfter, refusal, solved } from '../../support/solving.js';
import { KIND, small, smallNoisy } from './support.js';

const predict = { rows: [29, 0, 0], cols: [3, 23, 23] };

describe('the solution', () => {
  it('has predictions in the order asked for, and filled only for a dense matrix', async () => {
    const { solution } = await solved(KIND, { matrix: small.matrix, predict });
    expectClose(
      solution.predictions,
      entriesAt(small.truth, Int32Array.from(predict.rows), Int32Array.from(predict.cols)),
      1e-5,
    );
    expect(solution.filled).toBeUndefined();
  });

  it.each([[[null, 3]], [{ upper: 3 }], [{ min: 0, max: 3 }]])(
    'clips gaps, not data, to the bounds %j',
    async (bounds) => {
      const matrix = [
        [1, 2],
        [4, null],
      ];
      const { solution, warnings } = await solved(KIND, { matrix, bounds, predict: { rows: [1], cols: [1] } });
      expect([solution.predictions, solution.filled[1]]).toEqual([[3], [4, 3]]);
      expect(warnings.join()).toMatch(/outside bounds/);
    },
  );
});

describe('the checks', () => {
  const nudge = (solution) => (solution.s[0] *= 1.02);

  it.each([
    ['relativeResidual', { matrix: small.matrix }, nudge],
    ['stationarity', { matrix: smallNoisy.matrix }, nudge],
    ['residualOverConstantFit', { matrix: smallNoisy.matrix }, (solution) => (solution.s[0] *= 9)],
    ['dualityGap', { matrix: smallNoisy.matrix, lambda: 2 }, nudge],
    ['orthonormalityError', { matrix: small.matrix }, (solution) => (solution.U.data[0] += 1e-6)],
    ['rank', { matrix: small.matrix }, (solution) => solution.rank--],
    ['predictionError', { matrix: small.matrix, predict }, (solution) => (solution.predictions[1] += 1e-6)],
    ['predictionError', { matrix: small.rows }, (solution) => (solution.filled.data[7] += 1e-6)],
  ])('fail on a spoiled %s', async (name, problem, tamper) => {
    expect(await failedChecksAfter(KIND, problem, tamper)).toContain(name);
  });

  it('fail on a least-squares fit that is not stationary', async () => {
    const problem = { matrix: smallNoisy.matrix, rank: 2 };
    expect(await failedChecksAfter(KIND, problem, nudge, { method: 'als' })).toEqual(['stationarity']);
  });
});

describe('the warnings', () => {
  const warningsOf = async (problem) => (await attempt(KIND, problem)).warnings.join('\n');

  it('are absent on good data', async () => {
    expect(await warningsOf({ matrix: small.rows })).toBe('');
  });

  it('name the lines with no entries, and those with too few for the rank found', async () => {
    const matrix = small.rows.map((row, i) => row.map((x, j) => (j === 5 || (i === 7 && j > 0) ? null : x)));
    matrix[7][0] = entriesAt(small.truth, Int32Array.of(7), Int32Array.of(0))[0];
    const warnings = await warningsOf({ matrix });
    expect(warnings).toMatch(/No observed entries.*: column 5 /);
    expect(warnings).toMatch(/Too few entries for rank 2.*: row 7 /);
  });

  it('say when the entries cannot determine the rank asked for', async () => {
    expect(await warningsOf({ matrix: small.rows, rank: 12 })).toMatch(/cannot determine a matrix of rank 12/);
  });

  it('say when the entries fall into separate blocks', async () => {
    const matrix = small.rows.map((row, i) => row.map((x, j) => (i < 15 === j < 12 ? x : null)));
    expect(await warningsOf({ matrix, rank: 1 })).toMatch(/2 blocks/);
  });
});

describe('a wrong request', () => {
  it.each([
    ['/problem/matrix', { matrix: [[null]] }],
    ['/problem/rank', { rank: 25 }],
    ['/problem/rank', { rank: 3, maxRank: 2 }],
    ['/problem/noise', { lambda: 1, noise: 1 }],
    ['/problem/bounds', { bounds: [2, 1] }],
    ['/problem/predict/cols', { predict: { rows: [0], cols: [] } }],
    ['/problem/predict/cols/1', { predict: { rows: [0, 0], cols: [0, 24] } }],
  ])('is refused at %s', (pointer, fields) => {
    expect(refusal(KIND, { matrix: small.rows, ...fields }).pointer).toBe(pointer);
  });

  it('is too large if its factors would not fit', () => {
    const matrix = { shape: [2e9, 2e9], rows: [0], cols: [0], values: [1] };
    expect(refusal(KIND, { matrix }).fault).toBe('too-large');
  });
});
