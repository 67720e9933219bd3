import { get } from '../../linalg/matrix.js';
import { range } from '../../linalg/vector.js';
import { firstFew } from '../first-few.js';
import { type Problem, isConvex } from './problem.js';

export function warnings(problem: Problem): string[] {
  const { size, fit, C, constraints, cap } = problem;
  if (!isConvex(problem) || cap < Infinity || fit.map.count === 0) return [];
  const held = new Uint8Array(size);
  for (const { i, j } of [fit.map, constraints.map]) i.forEach((row, e) => (held[row] |= Number(row === j[e])));
  const free = range(size).filter((i) => !held[i] && !(C && get(C, i, i)));
  if (free.length === 0) return [];
  return [
    `Nothing bounds the diagonal of X at ${firstFew(free)}, so the best fit is not unique, or is approached only as X grows. Give maxRank, or a small multiple of the identity as C.`,
  ];
}
