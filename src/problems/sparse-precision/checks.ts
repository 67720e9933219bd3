/** What `solved` promises: a positive definite X on an allowed graph, whose inverse matches S on that graph. */
import { innerProduct } from '../../linalg/arithmetic.js';
import { cholesky, invertCholesky, logDetCholesky } from '../../linalg/cholesky.js';
import { type Matrix, get, transpose } from '../../linalg/matrix.js';
import { forEachEntry } from '../../linalg/sparse.js';
import { distance } from '../../linalg/vector.js';
import { type Check, atLeast, atMost } from '../check.js';
import type { CheckContext } from '../kind.js';
import type { Problem } from './problem.js';
import type { Solution } from './schema.js';

/** The pairs i < j at which a symmetric X is not 0, by i and then by j. */
export function edgesOf(X: Matrix): Solution['edges'] {
  const edges: Solution['edges'] = [];
  forEachEntry(X, (j, i, value) => value !== 0 && i < j && edges.push([i, j]));
  return edges;
}

export function check(
  { covariance, forbidden, maxEdges, size }: Problem,
  solution: Solution,
  { tolerance }: CheckContext,
): Check[] {
  const X = solution.precision;
  const edges = edgesOf(X);
  const L = cholesky(X);
  const ofGraph = [
    atMost('asymmetry', distance(X.data, transpose(X).data), 0),
    atLeast('positiveDefinite', Number(L !== null), 1),
    atMost('edges', edges.length, maxEdges),
    atMost('edgesOnKnownZeros', edges.filter(([i, j]) => forbidden[i + j * size]).length, 0),
    atMost('edgeListMismatch', Number(edges.join() !== solution.edges.join()), 0),
  ];
  if (!L) return ofGraph;
  const [S, W] = [covariance(), invertCholesky(L)];
  let [mismatch, terms] = [0, 0];
  forEachEntry(X, (i, j, value) => {
    if (value === 0) return;
    mismatch = Math.max(
      mismatch,
      Math.abs(get(W, i, j) - get(S, i, j)) / Math.sqrt(get(S, i, i)) / Math.sqrt(get(S, j, j)),
    );
    terms += Math.abs(value * get(S, i, j));
  });
  const [trace, logDet] = [innerProduct(S, X), logDetCholesky(L)];
  const optimality = { loose: Math.max(1e-4, tolerance), ofOptimality: true };
  return [
    ...ofGraph,
    atMost(
      'logLikelihoodMismatch',
      Math.abs(logDet - trace - solution.logLikelihood) / (terms + Math.abs(logDet)),
      1e-10,
    ),
    atMost('covarianceMismatch', mismatch, tolerance, optimality),
    // Where the likelihood grows without bound the mismatch also tends to 0, but this does not.
    atMost('traceMismatch', Math.abs(trace - size) / size, tolerance, optimality),
  ];
}
