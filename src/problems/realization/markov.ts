/** Between a model and its Markov parameters D, C B, C A B, ... */
import { scaleColumns, scaleRows } from '../../linalg/arithmetic.js';
import { type Matrix, matrixOf, submatrix, transpose } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { type Svd, truncate } from '../../linalg/svd.js';
import { concatenate, range } from '../../linalg/vector.js';
import type { Layout } from '../signals/sequence.js';
import { type Experiment, type Model, atRest, fromObservability } from '../signals/state-space.js';

/** The balanced realisation (Ho and Kalman, 1966; Kung, 1978) from the SVD of a Hankel matrix. `head` holds D, if any. */
export function realize(triplets: Svd, order: number, { height, width }: Layout, head: Float64Array): Model {
  const { U, s, V } = truncate(triplets, order);
  const roots = s.map(Math.sqrt);
  const { A, C } = fromObservability(scaleColumns(U, roots), height);
  const model = { ...atRest(A, C, width), B: scaleRows(transpose(submatrix(V, 0, 0, width, order)), roots) };
  model.D.data.set(head);
  return model;
}

/** The first `length` terms, each column by column. */
export function markovParameters(
  { A, B, C, D }: Pick<Model, 'A' | 'B' | 'C' | 'D'>,
  length: number,
  feedthrough: boolean,
): Float64Array {
  const terms: Matrix[] = feedthrough ? [D] : [];
  for (let reached = B; terms.length < length; reached = multiply(A, reached)) terms.push(multiply(C, reached));
  return concatenate(terms.map(({ data }) => data));
}

/** The terms C B, C A B, ... as the outputs after an impulse on each input. */
export function impulseExperiments(terms: Float64Array, { height, width }: Layout): Experiment[] {
  const samples = terms.length / (height * width) + 1;
  return range(width).map((j) => ({
    inputs: matrixOf(width, samples, (i, t) => Number(i === j && t === 0)),
    outputs: matrixOf(height, samples, (i, t) => (t === 0 ? NaN : terms[i + height * (j + width * (t - 1))])),
  }));
}
