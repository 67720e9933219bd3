import { reject, requireShape } from '../../formats/input-error.js';
import { scaled } from '../../linalg/arithmetic.js';
import { columnStatistics, transformColumns } from '../../linalg/column-statistics.js';
import { type Matrix, get } from '../../linalg/matrix.js';
import { gram } from '../../linalg/products.js';
import { type AnyMatrix, forEachEntry, storedValues, toDense } from '../../linalg/sparse.js';
import type { Input } from './schema.js';

export interface Problem {
  size: number;
  maxEdges: number;
  /** 1 at i + j * size for each pair that is no edge, both ways round. */
  forbidden: Uint8Array;
  /** From samples it is a large product, so it is formed only when asked for. */
  covariance(): Matrix;
}

function prepareForbidden(known: AnyMatrix | undefined, size: number): Uint8Array {
  const forbidden = new Uint8Array(size * size);
  if (!known || known.rows === 0) return forbidden;
  const forbid = (i: number, j: number, path: number[]): void => {
    if (i === j) reject(['knownZeros', ...path], `names the diagonal entry (${i}, ${i}), which cannot be 0`);
    forbidden[i + j * size] = forbidden[j + i * size] = 1;
  };
  const isMask =
    known.rows === size && known.cols === size && storedValues(known).every((value) => value === 0 || value === 1);
  if (isMask) {
    forEachEntry(known, (i, j, value) => value === 1 && forbid(i, j, []));
    return forbidden;
  }
  requireShape(['knownZeros'], known, known.rows, 2, `as a list of pairs, or else a ${size} x ${size} mask of 0 and 1`);
  const pairs = toDense(known);
  forEachEntry(pairs, (k, side, index) => {
    if (!Number.isInteger(index) || index < 0 || index >= size)
      reject(['knownZeros', k, side], `is ${index}, but must be an index from 0 to ${size - 1}`);
    if (side === 1) forbid(get(pairs, k, 0), index, [k]);
  });
  return forbidden;
}

function fromCovariance(S: Matrix): () => Matrix {
  for (let i = 0; i < S.rows; i++) {
    if (!(get(S, i, i) > 0))
      reject(
        ['covariance', i, i],
        `is ${get(S, i, i)}, but a variance must be positive; leave a constant variable out`,
      );
  }
  forEachEntry(S, (i, j, value) => {
    if (Math.abs(value) > (1 + 1e-8) * Math.sqrt(get(S, i, i)) * Math.sqrt(get(S, j, j))) {
      reject(['covariance', i, j], `is ${value}, which makes a correlation beyond 1: this is no covariance matrix`);
    }
  });
  return () => S;
}

function fromSamples(samples: AnyMatrix): () => Matrix {
  if (samples.rows < 2) reject(['samples'], 'must have at least two rows');
  const { means, spreads } = columnStatistics(samples);
  const constant = spreads.indexOf(0);
  if (constant >= 0)
    reject(['samples'], `column ${constant} is constant, so its precision would be infinite; leave it out`);
  return () =>
    scaled(
      1 / samples.rows,
      gram(
        toDense(
          transformColumns(
            toDense(samples),
            means.map(() => 1),
            means,
          ),
        ),
      ),
    );
}

export function prepare({ covariance, samples, maxEdges, knownZeros }: Input): Problem {
  if (covariance && samples) reject(['samples'], 'cannot go with covariance: give one of the two');
  const data = covariance ?? samples ?? reject([], 'needs covariance or samples');
  return {
    size: data.cols,
    maxEdges,
    forbidden: prepareForbidden(knownZeros, data.cols),
    covariance: covariance ? fromCovariance(toDense(data)) : fromSamples(data),
  };
}
