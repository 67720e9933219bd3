/** The test matrices of the papers on low-rank correlation matrices, with the residues |X - C| that they publish. */
import { type Matrix, matrixOf, mirrorLower } from '../../src/linalg/matrix.js';
import { Random } from '../../src/linalg/random.js';

/** With i and j counted from 1. */
const FORMULAS = {
  E1: (i: number, j: number) => 0.5 + 0.5 * Math.exp(-0.05 * Math.abs(i - j)),
  E2: (i: number, j: number) => Math.exp(-Math.abs(i - j)),
  E3: (i: number, j: number) => 0.3 + 0.7 * Math.exp(((-0.12 - 0.0025 * Math.max(i, j)) * Math.abs(i - j)) / 2),
  E4: (i: number, j: number) => 0.6 + 0.4 * Math.exp(-0.1 * Math.abs(i - j)),
};
export type Family = keyof typeof FORMULAS;

export function formulaMatrix(family: Family, n: number): Matrix {
  return matrixOf(n, n, (i, j) => FORMULAS[family](i + 1, j + 1));
}

/** A unit diagonal, and the rest uniform on [-1, 1]. */
export function randomInvalid(n: number, seed: number = 1): Matrix {
  const random = new Random(seed);
  return mirrorLower(matrixOf(n, n, (i, j) => (i === j ? 1 : random.uniform(-1, 1))));
}

/** Zhang and Lu print half the squared residue, to one decimal: this is the largest residue that rounds to it. */
export function fromObjective(objective: number): number {
  return Math.sqrt(2 * (objective + 0.05));
}

/** By rank, the least residue in Zhang and Lu (2010), Bi and Pan (2011) and Liu et al. (2018), rivals included. */
// prettier-ignore
export const BEST_PUBLISHED: { family: Family; n: number; residues: Record<number, number> }[] = [
  { family: 'E1', n: 500, residues: { 2: 156.4053, 5: 78.829, 10: 38.683, 15: 23.2463, 20: 15.7074, 25: fromObjective(65.5), 35: 7.0188, 50: 4.1392 } },
  { family: 'E2', n: 500, residues: { 2: 351.4199, 5: fromObjective(24248.5), 10: fromObjective(11749.5), 15: fromObjective(7584.4), 20: fromObjective(5503.2), 25: fromObjective(4256), 35: 75.2984, 50: 59.6387 } },
  { family: 'E3', n: 500, residues: { 2: 253.0254, 5: 159.0494, 10: 99.0853, 20: 62.3163, 35: 39.8079, 50: 28.1759 } },
  { family: 'E4', n: 500, residues: { 2: 133.6817, 5: fromObjective(2869.3), 10: 44.313, 15: fromObjective(446.9), 20: 21.6673, 25: fromObjective(135.9), 35: 10.5812, 50: 6.4209 } },
  { family: 'E1', n: 1000, residues: { 2: 332.7649, 3: 264.5318, 5: 189.3868, 10: 110.7867, 13: 86.5826, 15: 74.7463, 20: 54.1675, 32: 29.8657, 53: 14.7668, 68: 10.2847, 81: 7.9535 } },
  { family: 'E2', n: 1000, residues: { 2: 704.9769, 14: 261.8745, 31: 171.1048, 47: 135.2588, 65: 111.4771, 79: 98.616 } },
  { family: 'E3', n: 1000, residues: { 4: 399.5636, 15: 177.7606, 33: 110.2742, 49: 84.3557, 62: 72.5765, 84: 57.9929 } },
  { family: 'E4', n: 1000, residues: { 5: 165.7712, 16: 75.512, 34: 36.7495, 48: 24.4225, 63: 17.1682, 87: 11.0166 } },
];
