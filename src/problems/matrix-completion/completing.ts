/** Turns a method's factors into a whole solution, with its predictions and its filled matrix. */
import { entriesAt, fromFactors } from '../../linalg/low-rank.js';
import type { Matrix } from '../../linalg/matrix.js';
import { mapSolutions } from '../low-rank/map-solutions.js';
import { misfit } from '../low-rank/measurement.js';
import type { Method } from '../method.js';
import type { CompletionMethod, CompletionProblem } from './problem.js';
import type { CompletionSolution, Fit } from './schema.js';
import { rankWarnings } from './warnings.js';

function complete({ A, observed, dense, bounds, predict }: CompletionProblem, fit: Fit): CompletionSolution {
  const clip = (value: number): number => Math.min(bounds.upper, Math.max(bounds.lower, value));
  function fill(known: Matrix): Matrix {
    const X = fromFactors(fit);
    known.data.forEach((value, k) => (X.data[k] = Number.isNaN(value) ? clip(X.data[k]) : value));
    return X;
  }
  return {
    ...fit,
    predictions: entriesAt(fit, predict.rows, predict.cols).map(clip),
    filled: dense && fill(dense),
    trainingError: misfit(A, observed.values, fit) / Math.sqrt(A.count),
  };
}

export function completing<Options>(
  method: CompletionMethod<Options>,
): Method<CompletionProblem, CompletionSolution, never, Options> {
  return {
    ...method,
    *run(problem, context) {
      const outcome = yield* mapSolutions(method.run(problem, context), (fit) => complete(problem, fit));
      if (outcome.stop === 'converged' || outcome.stop === 'stalled')
        for (const warning of rankWarnings(problem, outcome.solution)) context.warn(warning);
      return outcome;
    },
  };
}
