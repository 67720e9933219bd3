/** The factored model of Tao, Liu and Pan (2024). Its SCAD loss is a difference, |y| - theta(rho |y|) / rho. */
import { sumAbs } from '../../linalg/vector.js';

/** The model is not free of scale, so the data are brought to the paper's: a median entry of this size. */
export const ILPA_MEDIAN = 2;

/** At rho = 0 the loss is |y|. */
export interface Scad {
  rho: number;
  a: number;
}

/** The convex part that is subtracted, summed over y. */
function scadRelief(y: Float64Array, { rho, a }: Scad): number {
  let total = 0;
  for (let k = 0; k < y.length; k++) {
    const s = rho * Math.abs(y[k]);
    if (s > (2 * a) / (a + 1)) total += s - 1;
    else if (s > 2 / (a + 1)) total += ((a + 1) * s - 2) ** 2 / (4 * (a * a - 1));
  }
  return total && total / rho;
}

export function scadReliefGradient(y: Float64Array, { rho, a }: Scad): Float64Array {
  return y.map((v) => Math.sign(v) * Math.min(1, Math.max(0, ((a + 1) * rho * Math.abs(v) - 2) / (2 * (a - 1)))));
}

export function scadLoss(y: Float64Array, scad: Scad): number {
  return sumAbs(y) - scadRelief(y, scad);
}
