/** Records of known systems, simulated with plain arrays. */
import { scaled } from '../../src/linalg/arithmetic.js';
import { toRows } from '../../src/linalg/matrix.js';
import type { Random } from '../../src/linalg/random.js';
import { spectralNorm } from '../../src/linalg/svd.js';

type Rows = number[][];
export type Plant = Record<'A' | 'B' | 'C' | 'D', Rows>;

function combination(M: Rows, x: number[], N: Rows, u: number[]): number[] {
  const dot = (a: number[], b: number[]): number => a.reduce((total, value, k) => total + value * b[k], 0);
  return N.map((row, i) => dot(M[i] ?? [], x) + dot(row, u));
}

export function respond({ A, B, C, D }: Plant, inputs: Rows, x0: number[] = A.map(() => 0)): Rows {
  let x = x0;
  return inputs.map((u) => {
    const y = combination(C, x, D, u);
    x = combination(A, x, B, u);
    return y;
  });
}

/** Poles 0.8 +- 0.4i and 0.5, two inputs and two outputs. */
export const THIRD_ORDER: Plant = {
  A: [
    [0.8, 0.4, 0],
    [-0.4, 0.8, 0],
    [0, 0, 0.5],
  ],
  B: [
    [1, 0],
    [0, 0.5],
    [1, -1],
  ],
  C: [
    [1, 0, 1],
    [0, 1, -0.5],
  ],
  D: [
    [0, 0.2],
    [0, 0],
  ],
};

/** Gaussian matrices of spectral norm 1, as in section 4.1.1 of Fazel, Pong, Sun and Tseng (2013). */
export function randomPlant(order: number, channels: number, random: Random): Plant {
  const draw = (rows: number, cols: number): Rows => {
    const M = random.normalMatrix(rows, cols);
    return toRows(scaled(1 / spectralNorm(M), M));
  };
  return { A: draw(order, order), B: draw(order, channels), C: draw(channels, order), D: draw(channels, channels) };
}

/** White inputs, and outputs with white noise. */
export function recordOf(
  plant: Plant,
  samples: number,
  noise: number,
  random: Random,
): { inputs: Rows; outputs: Rows } {
  const inputs = toRows(random.normalMatrix(samples, plant.D[0].length));
  return { inputs, outputs: respond(plant, inputs).map((y) => y.map((value) => value + noise * random.normal())) };
}

/** A resonance and a lag, which make order 3, with noise; a share of the terms is missing. */
export function ringing(length: number, noise: number, missing: number, random: Random): (number | null)[] {
  return Array.from({ length }, (_, t) =>
    random.uniform() < missing ? null : 0.95 ** t * Math.cos(0.5 * t) + 0.8 ** t + noise * random.normal(),
  );
}

/** A delay of three samples, at most 15% overshoot, and settling to within 2% after 18. */
export function stepSpecification(length: number): { lower: number[]; upper: number[] } {
  const bands = Array.from({ length }, (_, t) =>
    t < 3 ? [-0.02, 0.02] : t < 10 ? [-0.02, 1.15] : t < 18 ? [0.85, 1.15] : [0.98, 1.02],
  );
  return { lower: bands.map(([lower]) => lower), upper: bands.map(([, upper]) => upper) };
}
