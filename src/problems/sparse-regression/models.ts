/** The regression as the searches over supports see it. */
import { shiftDiagonal } from '../../linalg/arithmetic.js';
import { cholesky, solveCholeskyVector } from '../../linalg/cholesky.js';
import { type Matrix, clone, diagonalOf } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { storedValues } from '../../linalg/sparse.js';
import { combine, dot, gather, maxAbs, minimum, scale, scatter } from '../../linalg/vector.js';
import { type Fit, type SmoothModel, gainsWithin } from '../../optim/cardinality/model.js';
import { type Hessian, QuadraticModel, denseHessian } from '../../optim/cardinality/quadratic-model.js';
import { type Objective, backtrack } from '../../optim/line-search.js';
import { type VectorSet, isWholeSpace, project, restrictSet } from '../../optim/projections/sets.js';
import { minimiseQuadratic, workPerPass } from '../../optim/quadratic/minimise.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import { isLeastSquares } from './problem.js';
import type { Scaled, Scored } from './scaling.js';

/** The point of the set that minimises the quadratic model at x. Dependent columns are met with a tiny ridge. */
function* newtonPoint(H: Matrix, { x, gradient }: Scored, set: VectorSet): Steps<{ x: Float64Array; passes: number }> {
  // A saturated logistic loss has neither slope nor curvature.
  const size = Math.max(maxAbs(diagonalOf(H)), maxAbs(gradient) * 1e-6, 1e-200);
  scale(1 / size, H.data, H.data);
  if (!isWholeSpace(set)) {
    const c = combine(1 / size, gradient, -1, matVec(shiftDiagonal(H, 1e-12), x));
    return yield* minimiseQuadratic({ Q: H, c, set, constraints: [] }, x);
  }
  for (let ridge = 0; ridge < 1e6; ridge = 100 * ridge || 1e-12) {
    const L = cholesky(shiftDiagonal(clone(H), ridge));
    if (L && minimum(diagonalOf(L)) > 2e-7)
      return { x: combine(1, x, -1 / size, solveCholeskyVector(L, gradient)), passes: 1 };
  }
  return { x, passes: 1 };
}

/** For any loss. A refit is Newton's method; with outliers or magnitudes each step refits the rows or signs of the last. */
export class RegressionModel implements SmoothModel {
  readonly size: number;
  readonly set: VectorSet;
  readonly exact: boolean;
  readonly floor: number;
  work = 0;

  /** A refit ends at slopes of at most `accuracy`. */
  constructor(
    private readonly scaled: Scaled,
    private readonly accuracy: number,
  ) {
    ({ size: this.size, set: this.set } = scaled);
    this.exact = scaled.loss.convex;
    // Separable classes have no minimiser, only a loss that tends to 0.
    this.floor = scaled.problem.loss === 'logistic' ? 1e-8 : 0;
  }

  readonly objective: Objective = (x, gradient) => {
    const point = this.scaled.score(x);
    gradient.set(point.gradient);
    return point.value;
  };

  *refit(support: ArrayLike<number>, from?: Pick<Fit, 'x'>): Steps<Fit> {
    const { scaled } = this;
    const [design, set, k] = [scaled.design.select(support), restrictSet(this.set, support), support.length];
    const score = (x: Float64Array): Scored => {
      this.work += 1e4 + design.rows * (200 + k);
      return scaled.score(x, design);
    };
    let point = score(project(set, from ? gather(from.x, support) : new Float64Array(k)));
    // A start that does worse than chance may have saturated the loss, which would leave Newton's method no curvature.
    if (scaled.problem.loss === 'logistic' && point.value > Math.LN2) point = score(project(set, new Float64Array(k)));
    for (let iteration = 0, idle = 0; iteration < 200 && idle < 3; iteration++) {
      const { x, gradient, value } = point;
      if (maxAbs(combine(1, x, -1, project(set, combine(1, x, -1, gradient)))) <= this.accuracy) break;
      const { x: target, passes } = yield* newtonPoint(
        scaled.hessian(design, scaled.loss.weights?.(point.z)),
        point,
        set,
      );
      this.work += (design.rows * k * k) / 10 + passes * workPerPass(k, isWholeSpace(set));
      const slope = Math.min(0, dot(gradient, combine(1, target, -1, x)));
      const next = yield* backtrack((t) => score(combine(1 - t, x, t, target)), value * (1 + 1e-14), slope);
      if (!next) break;
      idle = next.value < value * (1 - 1e-14) ? 0 : idle + 1;
      point = next;
      yield HEARTBEAT;
    }
    const violation = k === 0 && 'total' in set ? Number.MAX_VALUE : 0;
    return { x: scatter(point.x, support, this.size), value: point.value, violation };
  }

  promise({ x }: Fit): Float64Array {
    const { design, diagonal, loss } = this.scaled;
    this.work += storedValues(design.matrix).length + 50 * this.size;
    return gainsWithin(this.set, x, this.scaled.score(x).gradient, scale(loss.curvature, diagonal));
  }

  importance({ x }: Fit): Float64Array {
    return x.map((value, j) => value * value * this.scaled.diagonal[j]);
  }
}

/** Up to this many features, the whole Gram matrix costs about as much as the columns that a search would ask for. */
const WHOLE_GRAM = 300;
/** How many numbers the kept columns of the Gram matrix may take. */
const KEPT_NUMBERS = 4e6;

function lazyGram(scaled: Scaled, charge: (work: number) => void): Hessian {
  const { design, operator, size } = scaled;
  const kept = new Map<number, Float64Array>();
  const times = (x: Float64Array, out?: Float64Array): Float64Array => {
    charge(storedValues(design.matrix).length);
    return operator.adjoint(operator.apply(x), out);
  };
  return {
    diagonal: scaled.diagonal,
    times,
    block: (support) => scaled.hessian(design.select(support)),
    column(j) {
      const column = kept.get(j) ?? times(new Float64Array(size).fill(1, j, j + 1));
      kept.delete(j);
      if (kept.set(j, column).size * size > KEPT_NUMBERS) kept.delete(kept.keys().next().value as number);
      return column;
    },
  };
}

/** The fastest model to search with. Least squares goes by the Gram matrix, so its answer wants a last refit. */
export function searchModel(scaled: Scaled, general: RegressionModel): SmoothModel {
  if (!isLeastSquares(scaled.problem)) return general;
  const { gradient: c, value: constant } = scaled.origin;
  const hessian =
    scaled.size <= WHOLE_GRAM
      ? denseHessian(scaled.hessian(scaled.design))
      : lazyGram(scaled, (work) => (model.work += work));
  const model: QuadraticModel = new QuadraticModel(
    { ...hessian, c, constant, shape: 'bounded' },
    scaled.set,
    [],
    1e-15,
  );
  return model;
}
