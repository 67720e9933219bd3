/** Fits the methods that completion and recovery share, and the kind's own, to the kind. */
import { sum } from '../../linalg/vector.js';
import { inUnits } from '../low-rank/checks.js';
import { mapSolutions } from '../low-rank/map-solutions.js';
import { misfit } from '../low-rank/measurement.js';
import { type LowRankMethod, degreesOfFreedom } from '../low-rank/problem.js';
import type { Method } from '../method.js';
import { proveInfeasible } from './infeasibility.js';
import { type RecoveryMethod, type RecoveryProblem, refusesConstraints } from './problem.js';
import type { Multipliers, Recovered, RecoverySolution } from './schema.js';

/** A method that knows no constraints. On DCT coefficients it runs in the cosine basis, as a completion. */
export function unconstrained<Options>(method: LowRankMethod<Options>): RecoveryMethod<Options> {
  return {
    ...method,
    refuses: (problem) => refusesConstraints(problem) ?? method.refuses?.(problem),
    run(problem, context) {
      const { sampled } = problem;
      if (!sampled) return method.run(problem, context);
      return mapSolutions(method.run({ ...problem, A: sampled.entries }, context), sampled.restore);
    },
  };
}

function isDetermined({ A, lambda, residualBound, constraints }: RecoveryProblem, found: Recovered): boolean {
  return Boolean(lambda || found.lambda || residualBound || constraints) || degreesOfFreedom(A, found.rank) <= A.count;
}

/** Looks first for a proof that no matrix will do, and completes the solution. */
export function recovering<Options>(
  method: RecoveryMethod<Options>,
): Method<RecoveryProblem, RecoverySolution, Multipliers, Options> {
  return {
    ...method,
    *run(problem, context) {
      const { A, b, unit } = problem;
      const certificate = yield* proveInfeasible(problem);
      if (certificate) return { stop: 'infeasible', certificate };
      const outcome = yield* mapSolutions(method.run(problem, context), (found) => ({
        ...found,
        residual: unit * misfit(A, b, inUnits(found, unit)),
        nuclearNorm: sum(found.s),
      }));
      if (outcome.stop === 'converged' && !isDetermined(problem, outcome.solution)) {
        const { rank } = outcome.solution;
        context.warn(
          `The ${A.count} measurements cannot determine a matrix of rank ${rank}, which has ` +
            `${degreesOfFreedom(A, rank)} degrees of freedom; others fit them as well.`,
        );
      }
      const seen = A.design?.().s.length ?? A.rows;
      if (seen < A.rows)
        context.warn(`The design has rank ${seen} and ${A.rows} columns, so other matrices fit the responses as well.`);
      return outcome;
    },
  };
}
