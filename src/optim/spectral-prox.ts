/** Maps that act on singular values, for a sequence of matrices each close to the last. */
import type { BlockOperator } from '../linalg/block-operator.js';
import type { Matrix } from '../linalg/matrix.js';
import type { Random } from '../linalg/random.js';
import { type Svd, truncate } from '../linalg/svd.js';
import { countAbove } from '../linalg/vector.js';
import { type PartialSvdSettings, partialSvd } from './partial-svd.js';
import type { Steps } from './steps.js';

export type SvdAccuracy = Pick<PartialSvdSettings, 'tolerance' | 'maxPasses'>;

export interface Thresholded extends Svd {
  /** The rank cap left out singular values above the level. */
  capped: boolean;
}

/** Each call starts from the subspace and the rank that the last one found. */
export class SpectralTracker {
  private rank: number;

  constructor(
    private readonly random: Random,
    private readonly maxRank: number = Infinity,
    private start?: Matrix,
  ) {
    this.rank = start?.cols ?? 0;
  }

  /** The `count` largest triplets: the projection on the matrices of that rank. */
  *leading(A: BlockOperator, count: number, settings: SvdAccuracy & { floor?: number } = {}): Steps<Svd> {
    const triplets = yield* partialSvd(A, count, { ...settings, random: this.random, start: this.start });
    this.start = triplets.V;
    return triplets;
  }

  /** Hard thresholding: the triplets whose value exceeds `level`. */
  *above(A: BlockOperator, level: number, accuracy: SvdAccuracy = {}): Steps<Thresholded> {
    for (let count = this.rank + 1; ; count += Math.max(5, count >> 1)) {
      count = Math.min(count, this.maxRank + 1);
      const triplets = yield* this.leading(A, count, { ...accuracy, floor: level });
      const found = countAbove(triplets.s, level);
      this.rank = Math.min(found, this.maxRank);
      const capped = found > this.maxRank;
      if (found < count || capped) return { ...truncate(triplets, this.rank), capped };
    }
  }

  /** Singular value thresholding (Cai, Candès and Shen, 2010): the proximal map of `level` times the nuclear norm. */
  *shrink(A: BlockOperator, level: number, accuracy: SvdAccuracy = {}): Steps<Thresholded> {
    const triplets = yield* this.above(A, level, accuracy);
    return { ...triplets, s: triplets.s.map((value) => value - level) };
  }
}
