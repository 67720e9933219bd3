/** What `auto` does with a rank bound: `factored` from principal components, then from random starts while they are cheap. */
import { type Matrix, column, get } from '../../linalg/matrix.js';
import { matVec } from '../../linalg/products.js';
import { axpy, hadamard } from '../../linalg/vector.js';
import { infeasibility, shaken } from '../../optim/psd/factored.js';
import { anotherStart, bestOfStarts } from '../../optim/psd/restarts.js';
import { unitRows } from '../../optim/psd/unit-rows.js';
import { HEARTBEAT, type Steps } from '../../optim/steps.js';
import type { MethodContext } from '../method.js';
import type { Search } from './low-rank.js';
import { descendOnSphere } from './methods/factored.js';
import type { Reduced } from './reduced.js';

/** The starts together may cost about this many times n^2 rank. */
const WORK = 1.5e6;

/** At rank one the factor is a vector of signs, and no gradient moves it. This flips signs for as long as that helps. */
function* flipSigns({ target, weights, held }: Reduced, start: Matrix): Steps<Matrix, Matrix> {
  const n = target.rows;
  const R = unitRows(start);
  const pull = { ...target, data: weights ? hadamard(weights.data, target.data) : target.data.slice() };
  // Each fixed entry outweighs all the others in its row.
  const heavy = 1 + pull.data.reduce((total, value) => total + Math.abs(value), 0);
  for (const [i, j] of held) pull.data[i + j * n] = pull.data[j + i * n] = i === j ? 0 : heavy * get(target, i, j);
  const field = matVec(pull, R.data);
  for (let flipped = true; flipped; yield HEARTBEAT) {
    flipped = false;
    for (let i = 0; i < n; i++) {
      if (R.data[i] * field[i] >= -1e-14 * heavy) continue;
      R.data[i] *= -1;
      axpy(2 * R.data[i], column(pull, i), field);
      flipped = true;
    }
  }
  return R;
}

export function withRestarts(rank: number, { tolerance, random }: MethodContext): Search {
  return (reduced, start, relaxed) =>
    bestOfStarts({
      search(count) {
        const from = count === 0 ? start : anotherStart(relaxed, rank, count, random);
        return rank === 1 ? flipSigns(reduced, from) : descendOnSphere(reduced, shaken(from, rank, random), tolerance);
      },
      valueOf: (R) => (infeasibility(reduced, R) > 1e-5 ? Infinity : reduced.objective.onFactor(R).value),
      starts: WORK / (start.rows ** 2 * rank),
      confirmations: rank === 1 ? 16 : 4,
      unbeatable: (value) => value <= tolerance ** 2,
    });
}
