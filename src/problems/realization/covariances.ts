/** The sample covariances of a series, and the order that they support. */
import { scaleColumns, scaled } from '../../linalg/arithmetic.js';
import { hankel } from '../../linalg/hankel.js';
import { type Matrix, columnRange, submatrix } from '../../linalg/matrix.js';
import { multiply, multiplyNT, multiplyTN, outerGram } from '../../linalg/products.js';
import { numericalRank, singularValues } from '../../linalg/svd.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { concatenate, countAbove, range } from '../../linalg/vector.js';
import { channelMeans, channelUnits, standardized } from '../signals/records.js';

/** h(i) = (1 / T) sum of y(t + i) y(t)', about the mean, for i from 0 to `lags`. */
export function covariances(series: Matrix, lags: number): Float64Array {
  const y = standardized(series, channelMeans(series));
  const atLag = (i: number): Matrix => scaled(1 / y.cols, multiplyNT(columnRange(y, i), columnRange(y, 0, y.cols - i)));
  return concatenate(range(lags + 1).map((i) => atLag(i).data));
}

/** How many samples of the past and of the future are compared: few enough for chance correlations to stay small. */
export function horizonOf(samples: number, channels: number): number {
  return Math.max(2, Math.floor(Math.min(samples / (20 * channels), 12, 4 + 12 / channels)));
}

/** W with W' S W = I on the range of S. */
function whitening(S: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(S);
  return scaleColumns(
    columnRange(vectors, 0, numericalRank(values, 1e-12)),
    values.map((value) => 1 / Math.sqrt(value)),
  );
}

/** The canonical correlations of past and future (Akaike, 1975) that exceed the largest that chance would give. */
export function significantCorrelations(series: Matrix): number {
  const means = channelMeans(series);
  const { data, rows: channels, cols: samples } = standardized(series, means, channelUnits(series, means));
  const horizon = horizonOf(samples, channels);
  const [size, windows] = [horizon * channels, samples - 2 * horizon + 1];
  const S = outerGram(hankel({ height: channels, width: 1, blockRows: 2 * horizon, blockCols: windows }, data));
  const [past, future] = [0, size].map((at) => whitening(submatrix(S, at, at, size, size)));
  const correlations = singularValues(multiplyTN(future, multiply(submatrix(S, size, 0, size, size), past)));
  return countAbove(correlations, Math.min(0.95, (2 * Math.sqrt(size) + 2) / Math.sqrt(windows)));
}
