/** How far a factor is from meeting the first-order conditions of the model at its rank. */
import { frobenius, subtract } from '../../linalg/arithmetic.js';
import { type Matrix, columnRange } from '../../linalg/matrix.js';
import { multiply, multiplyNT, multiplyTN } from '../../linalg/products.js';
import { svd } from '../../linalg/svd.js';
import { countAbove, hadamard, scale } from '../../linalg/vector.js';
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

/** The multipliers y of the active rows that best explain the gradient in R, as 2 A*(y) R. */
export function multipliersAt({ objective, constraints, cap }: Model, R: Matrix): Float64Array {
  const { map, rhs, inequality } = constraints;
  const project = belowCap(R, cap);
  const { gradient } = objective.onFactor(R);
  const active = applyToProduct(map, R, R).map((value, k) => (inequality[k] && value > rhs[k] + ACTIVE ? 0 : 1));
  const onRows = (G: Matrix, out?: Float64Array): Float64Array =>
    hadamard(active, applyToProduct(map, project(G), R), out);
  const settings = { tolerance: 1e-8, maxIterations: 500 };
  const { x } = finish(conjugateGradient((y, out) => onRows(adjointTimes(map, y, R), out), onRows(gradient), settings));
  return withValidSigns(constraints, scale(0.5, x));
}

/** The part of the gradient in R that the constraints do not explain, relative to the gradient and to R. */
export function stationarity(model: Model, R: Matrix): number {
  const { gradient } = model.objective.onFactor(R);
  const explained = adjointTimes(model.constraints.map, scale(2, multipliersAt(model, R)), R);
  const miss = frobenius(belowCap(R, model.cap)(subtract(gradient, explained)));
  return miss && miss / (frobenius(gradient) + frobenius(R) * Math.max(1, frobenius(R)));
}
