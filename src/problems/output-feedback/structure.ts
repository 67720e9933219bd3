/** Which entries of the controller K = [Ac Bc; Cc Dc] are free: 1, or 0 for an entry that must be zero. */
import { type Matrix, clone, column, get, matrixOf, row, set } from '../../linalg/matrix.js';
import { maxAbs, range } from '../../linalg/vector.js';
import { augment, isZero } from './plant.js';
import type { Problem } from './problem.js';

/**
 * A pattern on K under which the transfer matrix has the zeros of `transfer`. The states are dealt out to the inputs in
 * turn. Each hears the measurements allowed to its input, and speaks only where all of those are allowed too.
 */
function realisationPattern(transfer: Matrix, order: number): Matrix {
  const inputs = range(transfer.rows).map((i) => row(transfer, i));
  const active = inputs.filter((allowed) => allowed.includes(1));
  const states = range(order).map((k) => active[k % active.length] ?? inputs[0]);
  const listeners = [...states, ...inputs];
  return matrixOf(listeners.length, order + transfer.cols, (i, j) =>
    j >= order ? listeners[i][j - order] : Number(states[j].every((heard, k) => heard <= listeners[i][k])),
  );
}

/** What the caller's `structure` allows. */
export function allowedEntries({ plant, structure }: Problem, order: number): Matrix {
  const [m, p] = [plant.B.cols, plant.C.rows];
  if (!structure) return matrixOf(order + m, order + p, () => 1);
  return structure.rows === m ? realisationPattern(structure, order) : structure;
}

/** The allowed entries, less those that would pass w straight to z, and so make a continuous-time H2 norm infinite. */
export function freeEntries(problem: Problem, order: number): Matrix {
  const free = clone(allowedEntries(problem, order));
  if (problem.goal.type !== 'h2' || problem.plant.time === 'discrete' || isZero(problem.plant.D21)) return free;
  const { D, D12, D21 } = augment(problem.plant, order);
  for (const i of range(free.rows).filter((input) => maxAbs(column(D12, input)) > 0)) {
    // Through D, noise can also reach a measurement that has none of its own.
    const isNoisy = (j: number): boolean =>
      maxAbs(row(D21, j)) > 0 || range(D.cols).some((k) => get(D, j, k) !== 0 && maxAbs(column(D12, k)) === 0);
    for (const j of range(free.cols).filter(isNoisy)) set(free, i, j, 0);
  }
  return free;
}
