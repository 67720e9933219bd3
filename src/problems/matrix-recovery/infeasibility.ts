/**
 * Proofs that no matrix meets the constraints, or the bound on the residual. By Farkas's lemma, a proof is a y in the
 * cone of the multipliers with K*(y) = 0 and <h, y> above radius |y on the measurements|.
 */
import { reshape } from '../../linalg/matrix.js';
import { gemm, multiplyTN } from '../../linalg/products.js';
import type { Svd } from '../../linalg/svd.js';
import { dot, hadamard, norm, scale } from '../../linalg/vector.js';
import { type NewtonPoint, semismoothNewton } from '../../optim/semismooth-newton.js';
import { type Steps, inner } from '../../optim/steps.js';
import { type Check, allPassed, atLeast, atMost } from '../check.js';
import type { RecoveryProblem } from './problem.js';
import { Program } from './program/program.js';
import type { Multipliers } from './schema.js';

type Misses = NewtonPoint & { y: Float64Array };

/** A proof shows that any matrix which would do is larger than the data by the reciprocal of this. */
const LEAK = 1e-7;

function certificateChecks(program: Program, y: Float64Array): Check[] {
  const { K, h, measured, radius = 0, problem } = program;
  const onMeasurements = norm(y.subarray(0, measured));
  const isSigned = program.signed(y).every((value, k) => value === y[k]);
  const isAllowed = isSigned && (problem.residualBound !== undefined || onMeasurements === 0);
  const margin = isAllowed ? dot(h, y) - radius * onMeasurements : NaN;
  return [
    atLeast('certificateMargin', margin / norm(y), 1e-9),
    atMost('certificateResidual', norm(K.adjoint(y)) / Math.abs(margin), LEAK),
  ];
}

export function checkCertificate(problem: RecoveryProblem, certificate: Multipliers): Check[] {
  const program = new Program(problem, { bound: problem.residualBound ?? 0 });
  return certificateChecks(program, program.dual(certificate));
}

/**
 * The misses of the rows at the X that minimises the sum of their squares, where the measurements count `emphasis`
 * times. It stops early once they are within `enough`.
 */
export function* leastMisses(program: Program, emphasis: number, enough: number): Steps<Float64Array> {
  const { K, measured, isInequality } = program;
  const weights = new Float64Array(K.rows).fill(1).fill(emphasis, 0, measured);
  function evaluate(x: Float64Array): Misses {
    const misses = program.signed(program.residual(x));
    const y = hadamard(weights, misses);
    const active = weights.map((weight, k) => (isInequality[k] && misses[k] === 0 ? 0 : weight));
    const apply = (v: Float64Array, out: Float64Array): unknown => K.adjoint(hadamard(active, K.apply(v)), out);
    return { x, y, value: dot(y, misses) / 2, gradient: scale(-1, K.adjoint(y)), curvature: () => ({ apply }) };
  }
  const done = ({ value, gradient }: Misses): boolean =>
    2 * value <= enough ** 2 || norm(gradient) <= 1e-3 * LEAK * value;
  const { point } = yield* inner(
    semismoothNewton(evaluate, evaluate(new Float64Array(K.cols)), { done, maxIterations: 40 }),
  );
  return point.y;
}

/** The part of the responses that is outside the span of the design. */
function unexplainedResponses({ A, b }: RecoveryProblem, span: Svd): Float64Array {
  const Y = reshape(b.slice(), span.U.rows, A.cols);
  for (let pass = 0; pass < 2; pass++) gemm('NN', -1, span.U, multiplyTN(span.U, Y), 1, Y);
  return Y.data;
}

export function* proveInfeasible(problem: RecoveryProblem): Steps<Multipliers | undefined> {
  const { A, sampled, constraints, residualBound } = problem;
  // Distinct entries can always be matched.
  if (!constraints && (sampled || residualBound === undefined)) return undefined;
  const span = constraints ? undefined : A.design?.();
  const outside = span && unexplainedResponses(problem, span);
  if (outside && norm(outside) <= (residualBound ?? 0)) return undefined;

  const program = new Program(problem, { bound: residualBound ?? 0 });
  const emphases = [...(constraints ? [0] : []), ...(residualBound === undefined ? [] : [1])];
  for (const emphasis of emphases) {
    const y = outside ?? (yield* leastMisses(program, emphasis, Math.max(1e-7, emphasis * (program.radius ?? 0))));
    if (norm(y) > 1e-6 * (outside ? norm(problem.b) : 1) && allPassed(certificateChecks(program, y)))
      return program.multipliers(y);
  }
  return undefined;
}
