/**
 * A first layout: classical scaling of the shortest paths (Shang et al., 2003), taken from a few landmarks so that the
 * work follows the edges (de Silva and Tenenbaum, 2004).
 */
import { scaleColumns } from '../../linalg/arithmetic.js';
import { type Matrix, fromColumns, selectRows, transpose } from '../../linalg/matrix.js';
import { multiply } from '../../linalg/products.js';
import { largestEigenpairs } from '../../linalg/symmetric-eigen.js';
import { maximum } from '../../linalg/vector.js';
import { unitRows } from '../../optim/psd/unit-rows.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import { neighboursOf, pathLengths } from './graph.js';
import { type Network, centred, widened } from './network.js';

const LANDMARKS = 40;

/** The columns are in descending order of spread. */
export function* classicalScaling(network: Network, dimension: number): Steps<Matrix> {
  const neighbours = neighboursOf(network);
  const landmarks: number[] = [];
  const columns: Float64Array[] = [];
  // Each landmark is the point farthest from those before it.
  let nearest = new Float64Array(network.size).fill(Infinity);
  while (landmarks.length < Math.min(network.size, LANDMARKS + 2 * dimension)) {
    const next = nearest.indexOf(maximum(nearest));
    const reach = pathLengths(neighbours, next);
    landmarks.push(next);
    columns.push(
      reach.map((length) => (network.onSphere ? Math.cos(Math.min(length, Math.PI)) : -0.5 * length * length)),
    );
    nearest = nearest.map((length, i) => Math.min(length, reach[i]));
    yield HEARTBEAT;
  }
  // Inner products with the landmarks, about their centroid unless on the sphere.
  const raw = fromColumns(columns);
  const products = network.onSphere ? raw : transpose(centred(transpose(raw)));
  const among = selectRows(products, landmarks);
  const { values, vectors } = largestEigenpairs(network.onSphere ? among : centred(among), dimension);
  const inverseRoots = values.map((value) => (value > 1e-12 * values[0] && value > 0 ? 1 / Math.sqrt(value) : 0));
  const P = widened(multiply(products, scaleColumns(vectors, inverseRoots)), dimension);
  return network.onSphere ? unitRows(P) : centred(P);
}
