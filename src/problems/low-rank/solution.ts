/** The answer that the low-rank kinds share: X = U diag(s) V'. */
import { z } from 'zod';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';
import { type LowRank, factorSvd } from '../../linalg/low-rank.js';
import { clone } from '../../linalg/matrix.js';
import { numericalRank, truncate } from '../../linalg/svd.js';
import { scale } from '../../linalg/vector.js';

export const lowRankSolutionSchema = z.object({
  U: matrixOutput().describe("The left singular vectors of X = U diag(s) V', as orthonormal columns."),
  s: vectorOutput().describe('The singular values: positive, and in descending order.'),
  V: matrixOutput().describe('The right singular vectors, as orthonormal columns.'),
  rank: z.int().describe('The rank of X: the length of s.'),
});
export type LowRankSolution = z.infer<typeof lowRankSolutionSchema>;

/** Singular values below this share of the largest are rounding error. */
const ROUNDING = 1e-14;

/** `unit` X as a solution, in arrays of its own. `unit` undoes the scaling of the data. */
export function lowRankSolution(X: LowRank, unit: number = 1): LowRankSolution {
  const triplets = 'L' in X ? factorSvd(X) : X;
  const { U, s, V } = truncate(triplets, numericalRank(triplets.s, ROUNDING));
  return { U: clone(U), s: scale(unit, s), V: clone(V), rank: s.length };
}
