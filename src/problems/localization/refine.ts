/** Local descent on the stress. */
import { type Matrix, clone, columnRange } from '../../linalg/matrix.js';
import { gram, multiply } from '../../linalg/products.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { axpy, dot, range } from '../../linalg/vector.js';
import { type FactorFunction, descend } from '../../optim/psd/factored.js';
import { type Steps, inner } from '../../optim/steps.js';
import { type Network, aligned, centred } from './network.js';
import { stress } from './stress.js';

function roughly({ onSphere }: Network, f: FactorFunction, P: Matrix, maxIterations: number): Steps<Matrix> {
  return inner(descend(f, P, { tolerance: 1e-10, valueTolerance: 1e-3, maxIterations, unitRows: onSphere }));
}

/** To a local minimum: first with the anchors free to move as one body, then with them in place. */
export function* refine(network: Network, start: Matrix, tolerance: number): Steps<Matrix, Matrix> {
  const { onSphere, anchors } = network;
  const shaped = anchors.rows > 0 ? yield* roughly(network, (P) => stress(network, P, onSphere), start, 300) : start;
  const fixed = range(anchors.rows);
  const settings = {
    tolerance: 1e-7 * tolerance,
    valueTolerance: 1e-3 * tolerance,
    maxIterations: 5000,
    unitRows: onSphere,
  };
  return yield* descend((P) => stress(network, P, onSphere, fixed), aligned(network, shaped), settings);
}

/** Folds come undone where there is more room. This relaxes a layout in extra dimensions, then presses it flat. */
export function* flattened(network: Network, start: Matrix, dimension: number): Steps<Matrix> {
  const { onSphere } = network;
  let P = start;
  for (const pressure of [0, 1e-3, 1e-2, 1e-1, 1]) {
    const pressed: FactorFunction = (Q) => {
      const { value, gradient } = stress(network, Q, onSphere);
      const extra = columnRange(Q, dimension).data;
      axpy(pressure, extra, columnRange(gradient, dimension).data);
      return { value: value + 0.5 * pressure * dot(extra, extra), gradient };
    };
    P = yield* roughly(network, pressed, P, 300);
    if (!onSphere) P = centred(P);
    P = multiply(P, symmetricEigen(gram(P)).vectors);
  }
  return clone(columnRange(P, 0, dimension));
}
