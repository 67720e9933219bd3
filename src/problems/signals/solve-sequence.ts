/** Solves the convex problem of a sequence. A mu that is not given is just enough to remove the noise that it shows. */
import { singularValues } from '../../linalg/svd.js';
import { countAbove, sum } from '../../linalg/vector.js';
import { type Steps, mapPoints } from '../../optim/steps.js';
import type { SignalContext, SolveSettings } from './method-list.js';
import type { NuclearFit, Pair } from './nuclear-fit.js';

/** The least noise assumed, as a share of the largest singular value. Only mu moves the gaps, so they need more. */
const LEAST_NOISE = { whole: 1e-6, gaps: 1e-3 };
/** Noise is removed at about this many times the singular value that is three quarters of the way down. */
const NOISE_SPREAD = 6;

export interface Solved {
  fit: NuclearFit;
  pair: Pair;
}

/** Solves at `mu`, or at one chosen from the data. */
export function* solveSequence(
  data: Omit<NuclearFit, 'mu'>,
  mu: number | undefined,
  context: SignalContext,
): Steps<Solved, Solved> {
  const { H, curvature } = data;
  function* solveAt(at: number, settings?: SolveSettings): Steps<Solved, Solved> {
    const fit = { ...data, mu: at };
    return { fit, pair: yield* mapPoints(context.solve(fit, settings), (pair) => ({ fit, pair })) };
  }
  if (mu !== undefined) return yield* solveAt(mu);

  // Noise e is absorbed by the dual matrix Hank(w^2 e / counts), whose norm mu must reach.
  const muFor = (noise: number): number => (noise * sum(curvature)) / (countAbove(curvature, 0) * H.bound) || 1;
  let s = singularValues(H.apply(data.data));
  const least = s[0] * (curvature.includes(0) ? LEAST_NOISE.gaps : LEAST_NOISE.whole);
  if (curvature.includes(0)) {
    const { y } = (yield* solveAt(muFor(least), { tolerance: 1e-3, budget: 300 })).pair;
    s = singularValues(H.apply(y.map((filled, i) => (curvature[i] > 0 ? data.data[i] : filled))));
  }
  // With a few singular values, the last may well be signal.
  const noise = s.length < 4 ? 0 : NOISE_SPREAD * s[Math.floor(0.75 * s.length)];
  return yield* solveAt(muFor(Math.max(Math.min(noise, 0.5 * s[0]), least)));
}
