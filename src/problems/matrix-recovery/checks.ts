/** What `solved` promises of a recovery. */
import type { Check } from '../check.js';
import type { CheckContext } from '../kind.js';
import { factorChecks, fitChecks, inUnits } from '../low-rank/checks.js';
import type { RecoveryProblem } from './problem.js';
import { convexChecks, feasibilityChecks, stationarityCheck } from './program/checks.js';
import { Program } from './program/program.js';
import type { RecoverySolution } from './schema.js';

function optimalityChecks(problem: RecoveryProblem, solution: RecoverySolution, context: CheckContext): Check[] {
  const { constraints, residualBound: bound, unit } = problem;
  const { tolerance, optimality } = context;
  // A lambda that the method chose counts only where the caller said nothing of how closely to fit.
  const chosen = bound === undefined && solution.lambda ? solution.lambda / unit : undefined;
  const lambda = problem.lambda ?? chosen;
  if (!constraints && !solution.multipliers) return fitChecks({ ...problem, lambda }, solution, context);

  const isPenalised = lambda !== undefined || (optimality === 'local' && bound === undefined);
  const program = new Program(problem, isPenalised ? { lambda: lambda ?? 0 } : { bound: bound ?? 0 });
  const X = inUnits(solution, program.unit);
  const y = solution.multipliers ? program.dual(solution.multipliers) : new Float64Array(program.K.rows);
  if (!isPenalised && optimality !== 'global') return feasibilityChecks(program, X, tolerance);
  if (optimality !== 'local') return convexChecks(program, X, y, tolerance);
  return [...feasibilityChecks(program, X, tolerance), stationarityCheck(program, X, y, tolerance)];
}

export function checkRecovery(problem: RecoveryProblem, solution: RecoverySolution, context: CheckContext): Check[] {
  return [...optimalityChecks(problem, solution, context), ...factorChecks(solution, problem.maxRank)];
}
