/** Proximal maps of separable penalties: each gives the x that minimises 0.5 (x - v)^2 + weight * penalty(x). */

/** For the penalty |x|. */
export function softThreshold(v: number, weight: number): number {
  return v > weight ? v - weight : v < -weight ? v + weight : 0;
}

/** For the penalty that is 1 wherever x is not 0. */
function hardThreshold(v: number, weight: number): number {
  return v * v > 2 * weight ? v : 0;
}

/** The largest |v| that `lqThreshold` sends to 0. */
export function thresholdLevel(weight: number, q: number): number {
  return q === 1 ? weight : ((2 * weight * (1 - q)) ** (1 / (2 - q)) * (2 - q)) / (2 * (1 - q));
}

/** For the penalty |x|^q with 0 <= q <= 1 (Marjanovic and Solo, 2012). */
export function lqThreshold(v: number, weight: number, q: number): number {
  if (q === 1 || weight === 0) return softThreshold(v, weight);
  if (q === 0) return hardThreshold(v, weight);
  const size = Math.abs(v);
  if (size <= thresholdLevel(weight, q)) return 0;
  // x + weight q x^(q-1) - |v| is convex and rising here, so Newton's method descends to its larger root.
  let x = size;
  for (let iteration = 0; iteration < 50; iteration++) {
    const slope = weight * q * x ** (q - 1);
    const step = (x + slope - size) / (1 - ((1 - q) * slope) / x);
    x -= step;
    if (step <= 4 * Number.EPSILON * x) break;
  }
  return Math.sign(v) * x;
}

/** Thresholds every entry for the penalty |x|^q: softly by default, and hard at q = 0. `out` may be `v`. */
export function thresholdEntries(
  v: Float64Array,
  weight: number,
  q: number = 1,
  out: Float64Array = new Float64Array(v.length),
): Float64Array {
  if (q === 1) for (let i = 0; i < v.length; i++) out[i] = softThreshold(v[i], weight);
  else for (let i = 0; i < v.length; i++) out[i] = lqThreshold(v[i], weight, q);
  return out;
}
