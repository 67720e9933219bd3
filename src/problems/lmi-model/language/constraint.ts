/** Turns a comparison into a constraint on one affine matrix. */
import { agreeToRounding } from '../../../formats/symmetry.js';
import { matrixOf } from '../../../linalg/matrix.js';
import { maxAbs } from '../../../linalg/vector.js';
import { type Affine, affine } from '../../../optim/lmi/affine.js';
import { minus, scaledBy, symmetricPart, transposed } from '../../../optim/lmi/algebra.js';
import { type Evaluator, rankArgument } from './evaluate.js';
import { fail } from './fault.js';
import type { Comparison, Expression } from './parser.js';
import { type Site, type Value, closed, countOf, isScalar, kronValues, matched, sizeOf } from './value.js';

export type Constraint =
  /** F is the greater side minus the lesser, and must be positive semidefinite; if `strict`, by the margin. */
  | { type: 'semidefinite'; F: Affine; strict: boolean }
  | { type: 'nonnegative' | 'zero'; F: Affine }
  | { type: 'rank'; F: Affine; maxRank: number; column: number };

function largest(F: Affine): number {
  return Math.max(maxAbs(F.constant.data), maxAbs(F.linear.values));
}

/** The place in vec(F) at which F and G differ by more than rounding, if there is one. Constants and coefficients are judged apart. */
function firstDifference(F: Affine, G: Affine): number | undefined {
  const { constant, linear } = minus(F, G);
  const exceeds = (size: number) => (difference: number) => !agreeToRounding(difference, 0, 10 * size);
  const place = constant.data.findIndex(exceeds(maxAbs(F.constant.data)));
  return place >= 0 ? place : linear.rowIndex[linear.values.findIndex(exceeds(maxAbs(F.linear.values)))];
}

/** Whether F is G times a number, so that they have the same rank. */
export function isMultipleOf(F: Affine, G: Affine): boolean {
  if (F.rows !== G.rows || F.cols !== G.cols) return false;
  const ratio = largest(F) / largest(G) || 1;
  return [ratio, -ratio].some((factor) => firstDifference(F, scaledBy(factor, G)) === undefined);
}

function requireSymmetric(F: Affine, { column, budget }: Site): void {
  if (F.rows !== F.cols) {
    fail(
      column,
      `this side is ${sizeOf(F)}, but a semidefinite inequality compares symmetric matrices; .>= and .<= compare entry by entry`,
    );
  }
  budget.charge(column, F.rows, F.cols, F.linear.values.length);
  const place = firstDifference(F, transposed(F));
  if (place === undefined) return;
  const [i, j] = [place % F.rows, Math.floor(place / F.rows)];
  fail(column, `this side is not symmetric: entry (${i}, ${j}) differs from entry (${j}, ${i})`);
}

/** Where entries are compared one by one, a scalar stands for each of them. */
function broadcast(value: Value, other: Value, site: Site): Value {
  if (!isScalar(value) || value.open) return value;
  return { F: kronValues(value, { F: affine(matrixOf(other.F.rows, other.F.cols, () => 1)) }, site) };
}

function rankConstraint(evaluator: Evaluator, argument: Expression, bound: Expression, strict: boolean): Constraint {
  const site = evaluator.siteOf(argument);
  const maxRank = countOf(evaluator.evaluate(bound), evaluator.siteOf(bound), 'a rank bound') - Number(strict);
  if (maxRank < 0) fail(bound.column, 'no rank is below 0');
  return { type: 'rank', F: closed(evaluator.evaluate(argument), site), maxRank, column: site.column };
}

export function compileConstraint(evaluator: Evaluator, comparison: Comparison): Constraint {
  const { left, relation, right } = comparison;
  const site = evaluator.siteOf(comparison);
  const strict = relation === '>' || relation === '<';
  const flipped = relation.includes('<');
  const [greater, lesser] = flipped ? [right, left] : [left, right];
  const bounded = rankArgument(lesser);
  if (rankArgument(greater) || (bounded && relation === '=='))
    fail(site.column, 'a rank can only be bounded from above, as in rank(X) <= 2');
  if (bounded) return rankConstraint(evaluator, bounded, greater, strict);

  let [a, b] = [evaluator.evaluate(left), evaluator.evaluate(right)];
  const isVector = ({ F }: Value): boolean => F.rows === 1 || F.cols === 1;
  const entrywise = relation.startsWith('.');
  if (entrywise || (relation === '==' && isVector(a) && isVector(b)))
    [a, b] = [broadcast(a, b, site), broadcast(b, a, site)];
  const sides = matched(a, b, site, 'compare');
  const F = flipped ? minus(sides[1], sides[0]) : minus(sides[0], sides[1]);
  if (relation === '==') return { type: 'zero', F };
  if (entrywise) return { type: 'nonnegative', F };
  requireSymmetric(sides[0], evaluator.siteOf(left));
  requireSymmetric(sides[1], evaluator.siteOf(right));
  return { type: 'semidefinite', F: symmetricPart(F), strict };
}
