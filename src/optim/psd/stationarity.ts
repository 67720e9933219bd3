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

/** The gradient in R, and the weights y on the active rows for which A*(y) R best explains it. */
function explainGradient(
  { objective, constraints, cap }: Model,
  R: Matrix,
): { gradient: Matrix; y: Float64Array; project(G: Matrix): Matrix } {
  const { map, rhs, inequality } = constraints;
  const project = belowCap(R, cap);
  const { gradient } = objective.onFactor(R);
  const active = applyToProduct(map, R, R).map((value, k) => (inequality[k] && value > rhs[k] + ACTIVE ? 0 : 1));
  const onRows = (G: Matrix, out?: Float64Array): Float64Array =>
    hadamard(active, applyToProduct(map, project(G), R), out);
  const settings = { tolerance: 1e-8, maxIterations: 500 };
  const { x } = finish(conjugateGradient((y, out) => onRows(adjointTimes(map, y, R), out), onRows(gradient), settings));
  return { gradient, y: withValidSigns(constraints, x), project };
}

/** The multipliers of the problem in X = R R', whose gradient in R is twice that in X, times R. */
export function multipliersAt(model: Model, R: Matrix): Float64Array {
  return scale(0.5, explainGradient(model, R).y);
}

/** The part of the gradient in R that the constraints do not explain, relative to the gradient and to R. */
export function stationarity(model: Model, R: Matrix): number {
  const { gradient, y, project } = explainGradient(model, R);
  const miss = frobenius(project(subtract(gradient, adjointTimes(model.constraints.map, y, R))));
  return miss && miss / (frobenius(gradient) + frobenius(R) * Math.max(1, frobenius(R)));
}
