/** Losses, as functions of the scores z = A x + intercept. */
import { largestIndices, magnitudes, rankedIndices } from '../../linalg/selection.js';
import { combine, dot, mean, scale, sum, vectorOf } from '../../linalg/vector.js';
import type { Problem } from './problem.js';

export interface Loss {
  convex: boolean;
  /** No second derivative exceeds this. */
  curvature: number;
  /** Writes the gradient in z to `slope`. */
  value(z: Float64Array, slope: Float64Array): number;
  /** The second derivative in each score; absent where all equal `curvature`. */
  weights?(z: Float64Array): Float64Array;
  /** The constant whose addition to z lowers the loss most. */
  bestShift(z: Float64Array): number;
  /** Fenchel's gap between z and the dual point `share` times its slope, from that slope. */
  conjugateGap(slope: Float64Array, share: number): number;
}

export function shifted(z: Float64Array, shift: number): Float64Array {
  const moved = new Float64Array(z.length);
  for (let i = 0; i < z.length; i++) moved[i] = z[i] + shift;
  return moved;
}

function squares(b: Float64Array): Loss {
  return {
    convex: true,
    curvature: 1,
    value: (z, slope) => 0.5 * dot(combine(1, z, -1, b, slope), slope),
    bestShift(z) {
      const errors = combine(1, b, -1, z);
      return errors[0] + mean(shifted(errors, -errors[0]));
    },
    conjugateGap: (slope, share) => 0.5 * (1 - share) ** 2 * dot(slope, slope),
  };
}

/** The rows that fit worst. */
export function worstRows(errors: Float64Array, count: number): Int32Array {
  return largestIndices(magnitudes(errors), count);
}

/** The mean of the `kept` values that lie closest together; they are neighbours once sorted (Rousseeuw, 1984). */
function trimmedCentre(values: Float64Array, kept: number): number {
  const middle = values.length >> 1;
  const centre = values.sort()[middle];
  // Running sums go outwards from the median, so that far values do not swamp near ones.
  const [sums, squareSums] = [1, 2].map((power) => {
    const running = new Float64Array(values.length + 1);
    for (let i = middle; i < values.length; i++) running[i + 1] = running[i] + (values[i] - centre) ** power;
    for (let i = middle - 1; i >= 0; i--) running[i] = running[i + 1] - (values[i] - centre) ** power;
    return running;
  });
  const total = (first: number): number => sums[first + kept] - sums[first];
  const tightness = vectorOf(
    values.length - kept + 1,
    (i) => total(i) ** 2 / kept - (squareSums[i + kept] - squareSums[i]),
  );
  return centre + total(largestIndices(tightness, 1)[0]) / kept;
}

/** Squares on all rows but the `outliers` that fit worst. */
function trimmedSquares(b: Float64Array, outliers: number): Loss {
  const clear = (values: Float64Array, errors: Float64Array): Float64Array => {
    for (const i of worstRows(errors, outliers)) values[i] = 0;
    return values;
  };
  return {
    ...squares(b),
    convex: false,
    value: (z, slope) => 0.5 * dot(clear(combine(1, z, -1, b, slope), slope), slope),
    weights: (z) => clear(new Float64Array(b.length).fill(1), combine(1, z, -1, b)),
    bestShift: (z) => trimmedCentre(combine(1, b, -1, z), b.length - outliers),
  };
}

function magnitude(b: Float64Array): Loss {
  return {
    ...squares(b),
    convex: false,
    value(z, slope) {
      for (let i = 0; i < b.length; i++) slope[i] = z[i] < 0 ? z[i] + b[i] : z[i] - b[i];
      return 0.5 * dot(slope, slope);
    },
    // As the shift falls, the rows turn negative in the order of their scores; each pattern of signs is least squares.
    bestShift(z) {
      const centre = mean(z);
      let [total, change] = [sum(b), 0];
      let [shift, least] = [total / b.length, -(total ** 2) / b.length];
      for (const i of rankedIndices(scale(-1, z))) {
        total -= 2 * b[i];
        change += 4 * b[i] * (z[i] - centre);
        if (change - total ** 2 / b.length < least) [shift, least] = [total / b.length, change - total ** 2 / b.length];
      }
      return shift - centre;
    },
  };
}

/** The shift at which the two classes are equally far from being fitted, by Newton's method on the log of their ratio. */
function balancingShift(margins: Float64Array, labels: Float64Array): number {
  let [shift, low, high] = [-mean(margins), -Infinity, Infinity];
  for (let iteration = 0, reach = 8; iteration < 200; iteration++) {
    const [mass, bend] = [new Float64Array(2), new Float64Array(2)];
    for (let i = 0; i < labels.length; i++) {
      const miss = 1 / (1 + Math.exp(labels[i] * (margins[i] + shift)));
      const side = labels[i] > 0 ? 1 : 0;
      mass[side] += miss;
      bend[side] += miss * (1 - miss);
    }
    if (mass[1] === mass[0]) break;
    const step = Math.log(mass[1] / mass[0]) / (bend[0] / mass[0] + bend[1] / mass[1]);
    if (Math.abs(step) < 1e-7) return shift + step;
    if (mass[1] > mass[0]) low = shift;
    else high = shift;
    const next = shift + (Math.abs(step) < reach ? step : Math.sign(mass[1] - mass[0]) * (reach *= 2));
    shift = next > low && next < high ? next : (low + high) / 2;
  }
  return shift;
}

/** The mean of log(1 + exp(-label * stretch * z)). */
function logistic(labels: Float64Array, stretch: number): Loss {
  const m = labels.length;
  return {
    convex: true,
    curvature: stretch ** 2 / (4 * m),
    value(z, slope) {
      let total = 0;
      for (let i = 0; i < m; i++) {
        const margin = labels[i] * stretch * z[i];
        const odds = Math.exp(-Math.abs(margin));
        total += Math.log1p(odds) + Math.max(-margin, 0);
        slope[i] = (-labels[i] * stretch * (margin > 0 ? odds : 1)) / ((1 + odds) * m);
      }
      return total / m;
    },
    weights: (z) =>
      vectorOf(m, (i) => {
        const odds = Math.exp(-Math.abs(stretch * z[i]));
        return (stretch * stretch * odds) / ((1 + odds) * (1 + odds) * m);
      }),
    bestShift: (z) => balancingShift(scale(stretch, z), labels) / stretch,
    // The mean divergence of Bernoulli(share * miss) from Bernoulli(miss).
    conjugateGap(slope, share) {
      if (share === 1) return 0;
      const divergences = slope.map((entry) => {
        const miss = Math.min((Math.abs(entry) * m) / stretch, 1 - 1e-16);
        const dual = share * miss;
        return (dual && dual * Math.log(share)) + (1 - dual) * (Math.log1p(-dual) - Math.log1p(-miss));
      });
      return mean(divergences);
    },
  };
}

/** The loss of the scores z * unit, in units of `unit`^2 unless it is logistic. */
export function lossOf({ loss, b, outliers }: Pick<Problem, 'loss' | 'b' | 'outliers'>, unit: number = 1): Loss {
  if (loss === 'logistic') return logistic(b, unit);
  const target = scale(1 / unit, b);
  return loss === 'magnitude' ? magnitude(target) : outliers > 0 ? trimmedSquares(target, outliers) : squares(target);
}

/** The loss at its best shift, so that no method need know of the intercept. Scores must not change once given. */
export function withIntercept(loss: Loss): Loss {
  const { weights } = loss;
  // Newton's method asks for the weights at the scores that it has just valued.
  let last: { z: Float64Array; settled: Float64Array } | undefined;
  const settle = (z: Float64Array): Float64Array =>
    (last?.z === z ? last : (last = { z, settled: shifted(z, loss.bestShift(z)) })).settled;
  return {
    ...loss,
    value: (z, slope) => loss.value(settle(z), slope),
    weights: weights && ((z) => weights(settle(z))),
  };
}
