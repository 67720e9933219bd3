import { zeros } from '../../linalg/matrix.js';
import { Triplets } from '../../linalg/triplets.js';
import { type Affine, affine } from './affine.js';

/** Hands out matrix variables, each made of fresh entries of the vector x. Read one back with `valueAt`. */
export class Unknowns {
  constructor(public count: number = 0) {}

  /** A matrix whose entries are free where `isFree` says so, and zero elsewhere. */
  matrix(rows: number, cols: number, isFree: (i: number, j: number) => boolean = () => true): Affine {
    const entries = new Triplets();
    for (let j = 0; j < cols; j++) {
      for (let i = 0; i < rows; i++) if (isFree(i, j)) entries.add(i + j * rows, this.count++, 1);
    }
    return affine(zeros(rows, cols), entries.build(rows * cols, this.count));
  }

  scalar(): Affine {
    return this.matrix(1, 1);
  }

  diagonal(n: number): Affine {
    return this.matrix(n, n, (i, j) => i === j);
  }

  /** Its unknowns are the lower triangle, column by column. */
  symmetric(n: number): Affine {
    const entries = new Triplets();
    for (let j = 0; j < n; j++) {
      for (let i = j; i < n; i++, this.count++) {
        entries.add(i + j * n, this.count, 1);
        if (i !== j) entries.add(j + i * n, this.count, 1);
      }
    }
    return affine(zeros(n), entries.build(n * n, this.count));
  }
}
