/** How far a factor is from meeting the first-order conditions of the model at its rank. */
import { frobenius, subtract } from '../../linalg/arithmetic.js';
import { type Matrix, columnRange } from '../../linalg/matrix.js';
import { multiply, multiplyNT, multiplyTN } from '../../linalg/products.js';
import { svd } from '../../linalg/svd.js';
import { countAbove, hadamard } from '../../linalg/vector.js';
import { conjugateGradient } from '../conjugate-gradient.js';
import { finish } from '../steps.js';
import { type Model, withValidSigns } from './model.js';
import { adjointTimes, applyToProduct } from './symmetric-map.js';

/** An inequality or the cap counts as active within this distance. */
const ACTIVE = 1e-5;

/** Removes from a gradient the part that the cap holds back. */
function belowCap(R: Matrix, cap: number): (G: Matrix) => Matrix {
  if (cap === Infinity || R.cols === 0) return (G) => G;
  const { U, s, V } = svd(R);
  const capped = countAbove(s, Math.sqrt(cap * (1 - ACTIVE)));
  const [left, right] = [columnRange(U, 0, capped), columnRange(V, 0, capped)];
  return (G) => subtract(G, multiplyNT(multiply(left, multiplyTN(left, multiply(G, right))), right));
}

/** |grad f - A*(y) R| for the least-squares multipliers y of the active rows, relative to the gradient and to R. */
export function stationarity({ objective, constraints, cap }: Model, R: Matrix): number {
  const { map, rhs, inequality } = constraints;
  const project = belowCap(R, cap);
  const { gradient } = objective.onFactor(R);
  const active = applyToProduct(map, R, R).map((value, k) => (inequality[k] && value > rhs[k] + ACTIVE ? 0 : 1));
  const onRows = (G: Matrix, out?: Float64Array): Float64Array =>
    hadamard(active, applyToProduct(map, project(G), R), out);
  const settings = { tolerance: 1e-8, maxIterations: 500 };
  const { x } = finish(conjugateGradient((y, out) => onRows(adjointTimes(map, y, R), out), onRows(gradient), settings));
  const y = withValidSigns(constraints, x);
  const miss = frobenius(project(subtract(gradient, adjointTimes(map, y, R))));
  return miss && miss / (frobenius(gradient) + frobenius(R) * Math.max(1, frobenius(R)));
}
