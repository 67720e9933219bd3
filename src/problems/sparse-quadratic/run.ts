/** What every method of the kind does around its own search: scale, search, and report in the caller's units. */
import { supportOf } from '../../linalg/selection.js';
import { hadamard, maxAbs, range, scale } from '../../linalg/vector.js';
import type { Subset } from '../../optim/cardinality/model.js';
import { grow } from '../../optim/cardinality/local-search.js';
import type { QuadraticFit } from '../../optim/cardinality/quadratic-model.js';
import { misses, quadraticObjective } from '../../optim/quadratic/program.js';
import { type Steps, mapSteps } from '../../optim/steps.js';
import { allPassed } from '../check.js';
import type { Outcome, Run } from '../method.js';
import { unscalePoint } from '../sparse/set.js';
import { checkCertificate } from './certificates.js';
import { relativeViolation } from './checks.js';
import type { Problem } from './problem.js';
import { type Scaled, scaleProblem } from './scaling.js';
import type { Certificate, Solution, Weights } from './schema.js';

/** `start` is the greedy fit. */
export type Search = (scaled: Scaled, start: QuadraticFit) => Steps<Subset<QuadraticFit>, QuadraticFit>;

function toWeights({ constraints }: Problem, { valueUnit, rowUnits }: Scaled, multipliers: Float64Array): Weights {
  const weights = multipliers.map((value, k) => (value * valueUnit) / rowUnits[k]);
  const count = constraints.filter(({ equality }) => equality).length;
  return { equalities: weights.slice(0, count), inequalities: weights.slice(count).map((value) => Math.max(value, 0)) };
}

function toSolution(problem: Problem, scaled: Scaled, fit: QuadraticFit): Solution {
  const x = unscalePoint(problem.set, fit.x, scaled.units);
  const objective = quadraticObjective(problem.Q, problem.c)(x, new Float64Array(x.length));
  const hasMultipliers = problem.constraints.length > 0 && fit.violation === 0;
  return {
    x,
    support: supportOf(x),
    objective,
    ...(hasMultipliers && { multipliers: toWeights(problem, scaled, fit.multipliers) }),
  };
}

/** Looks for weights on the constraints that prove them inconsistent: first with the limit on nonzeros, then without. */
function* explainFailure(
  problem: Problem,
  scaled: Scaled,
  fit: Subset<QuadraticFit>,
): Steps<Outcome<Solution, Certificate>> {
  const { model } = scaled;
  const asProof = (multipliers: Float64Array): Certificate | undefined => {
    const certificate = { weights: toWeights(problem, scaled, multipliers) };
    return allPassed(checkCertificate(problem, certificate)) ? certificate : undefined;
  };
  const certificate =
    asProof(misses(model.constraints, fit.x)) ??
    asProof(fit.multipliers) ??
    asProof((yield* model.refit(range(model.size))).multipliers);
  if (certificate) return { stop: 'infeasible', certificate };
  const message = fit.proved
    ? 'No support of maxNonzeros entries was found to meet the constraints; allow more nonzeros.'
    : undefined;
  return { stop: 'not_found', solution: toSolution(problem, scaled, fit), message };
}

export function* runSearch(problem: Problem, search: Search, shrink: number = 1): Run<Solution, Certificate> {
  const scaled = scaleProblem(problem, shrink);
  const { model } = scaled;
  function* searchFromGreedy(): ReturnType<Search> {
    const start = yield* grow(model, yield* model.refit([]), problem.maxNonzeros);
    yield { inner: true, point: () => start };
    return yield* search(scaled, start);
  }
  const fit = yield* mapSteps(searchFromGreedy(), ({ point, objective, ...step }) => ({
    ...step,
    objective: objective && objective * scaled.valueUnit,
    point: point && (() => toSolution(problem, scaled, point())),
  }));

  if (fit.violation > 0) return yield* explainFailure(problem, scaled, fit);
  const solution = toSolution(problem, scaled, fit);
  // Constraints may hold x so far below the size that the objective suggests that rounding spoils them.
  const size = maxAbs(fit.x);
  if (size < 1e-2 && shrink > 1e-30 && relativeViolation(problem.constraints, solution.x) > 1e-11)
    return yield* runSearch(problem, search, shrink * Math.max(size, 1e-10));
  if (fit.ray) {
    const direction = hadamard(fit.ray, scaled.units);
    return { stop: 'unbounded', certificate: { x: solution.x, direction: scale(1 / maxAbs(direction), direction) } };
  }
  return { stop: 'converged', solution, optimality: fit.proved ? 'global' : 'local' };
}
