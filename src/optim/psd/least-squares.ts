/** The model whose objective is a least-squares term plus <C, X>, and the error in its optimality conditions. */
import { add, frobenius, innerProduct } from '../../linalg/arithmetic.js';
import { type Matrix, clone, zeros } from '../../linalg/matrix.js';
import { multiply, outerGram } from '../../linalg/products.js';
import { symmetricEigenvalues } from '../../linalg/symmetric-eigen.js';
import { dot, maxAbs, scale, sum } from '../../linalg/vector.js';
import { type FeasibleSet, type Iterate, type Model, type Rows, violations, withValidSigns } from './model.js';
import type { ConvexProgram } from './ppa.js';
import { adjoint, adjointTimes, applyMap, applyToProduct } from './symmetric-map.js';

export type LeastSquaresModel = Model & ConvexProgram & { fit: Rows };

export function leastSquaresModel(program: ConvexProgram & { fit: Rows }): LeastSquaresModel {
  const { C, fit } = program;
  /** The value of the least-squares term and its gradient, both as functions of A(X). */
  const misfit = (image: Float64Array): { value: number; slope: Float64Array } => {
    const miss = violations(fit, image);
    const slope = miss.map((value, k) => value / fit.softness[k]);
    return { value: 0.5 * dot(miss, slope), slope };
  };
  const objective: Model['objective'] = {
    at(X) {
      const { value, slope } = misfit(applyMap(fit.map, X));
      return {
        value: value + (C ? innerProduct(C, X) : 0),
        gradient: adjoint(fit.map, slope, C ? clone(C) : zeros(X.rows)),
      };
    },
    onFactor(R) {
      const { value, slope } = misfit(applyToProduct(fit.map, R, R));
      const gradient = adjointTimes(fit.map, scale(2, slope), R);
      if (!C) return { value, gradient };
      const pull = multiply(C, R);
      return { value: value + innerProduct(R, pull), gradient: add(gradient, pull, 2) };
    },
  };
  return { ...program, objective };
}

/** The largest violation of a row, relative to its right-hand side, with room for the rounding error of a large X. */
export function constraintError({ constraints }: FeasibleSet, factor: Matrix): number {
  const unit = 1 + 1e-6 * innerProduct(factor, factor);
  const missed = violations(constraints, applyToProduct(constraints.map, factor, factor));
  return maxAbs(missed.map((miss, k) => miss / (unit + Math.abs(constraints.rhs[k]))));
}

/**
 * With Z = grad f - A*(y), the larger of the relative duality gap and the relative negative part of Z. Under a cap, that
 * part may be charged to the gap instead. A multiplier of the wrong sign counts as zero.
 */
export function optimalityError({ objective, constraints, cap }: Model, { factor, multipliers }: Iterate): number {
  const { map, rhs } = constraints;
  const X = outerGram(factor);
  const { value, gradient } = objective.at(X);
  const y = withValidSigns(constraints, multipliers);
  const negative = symmetricEigenvalues(add(adjoint(map, y), gradient, -1)).map((l) => Math.max(0, l));
  const gap = innerProduct(gradient, X) - dot(rhs, y);
  const size = 1 + Math.abs(value) + Math.abs(dot(rhs, y));
  const uncapped = Math.max(Math.abs(gap) / size, negative[0] / (1 + frobenius(gradient)));
  return cap === Infinity ? uncapped : Math.min(uncapped, Math.abs(gap + cap * sum(negative)) / size);
}

export function convexError(model: Model, iterate: Iterate): number {
  return Math.max(constraintError(model, iterate.factor), optimalityError(model, iterate));
}
