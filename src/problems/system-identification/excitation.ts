/** The Hankel matrix of the inputs: what it explains of the outputs, and whether it is rich enough. */
import { hankel } from '../../linalg/hankel.js';
import { type Matrix, blockMatrix, matrixOf, row, reshape } from '../../linalg/matrix.js';
import { outerGram } from '../../linalg/products.js';
import { compactSvd, numericalRank } from '../../linalg/svd.js';
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { range } from '../../linalg/vector.js';
import { channelMeans, channelUnits, standardized } from '../signals/records.js';
import type { Experiment } from '../signals/state-space.js';
import { Structure } from '../signals/structure.js';
import type { Problem } from './problem.js';

/** A direction in which the inputs have less than this share of their largest power counts as not excited. */
const WEAK_POWER = 1e-5;

function stacked(signal: Matrix, lags: number): Matrix {
  return hankel({ height: signal.rows, width: 1, blockRows: lags + 1, blockCols: signal.cols - lags }, signal.data);
}

/** H(y) = Hank(y) less what Hank(u), and with `constant` an offset too, explains of it. */
export function structureOf({ inputs, outputs }: Experiment, lags: number, constant: boolean = false): Structure {
  const none = new Float64Array(inputs.rows);
  const U = stacked(standardized(inputs, none, channelUnits(inputs, none)), lags);
  const { V } = compactSvd(constant ? blockMatrix([[U], [matrixOf(1, U.cols, () => 1)]]) : U);
  return new Structure(
    { height: outputs.rows, width: 1, blockRows: lags + 1, blockCols: U.cols },
    V.cols > 0 ? V : undefined,
  );
}

function richness(signal: Matrix, lags: number): number {
  return numericalRank(symmetricEigenvalues(outerGram(stacked(signal, lags))), WEAK_POWER);
}

export function excitationWarnings({ record: { inputs }, lags }: Problem): string[] {
  const means = channelMeans(inputs);
  const u = standardized(inputs, means, channelUnits(inputs, means));
  const orders = range(u.rows).map((j) => richness(reshape(row(u, j), 1, u.cols), lags));
  const warnings = orders.flatMap((order, j) => {
    if (order === 0)
      return [`Weak excitation: input ${j} is constant, so the record does not show how the outputs respond to it.`];
    if (order > Math.max(3, lags / 4) || order > lags) return [];
    return [
      `Weak excitation: input ${j} spans only ${order} of ${lags + 1} lagged directions, as a single sinusoid or a few do, so the model holds only at those frequencies.`,
    ];
  });
  if (richness(u, 0) < orders.filter((order) => order > 0).length) {
    warnings.push('Weak excitation: some inputs move together, so their effects cannot be told apart.');
  }
  return warnings;
}
