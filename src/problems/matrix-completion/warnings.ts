/** What the observed entries leave undetermined. */
import { countAbove } from '../../linalg/vector.js';
import { firstFew } from '../first-few.js';
import { degreesOfFreedom, determinedRank } from '../low-rank/problem.js';
import type { CompletionProblem } from './problem.js';
import type { Fit } from './schema.js';

/** "rows 2, 5; column 9", for the lines whose number of entries `isShort` picks. */
function shortLines({ A }: CompletionProblem, isShort: (count: number) => boolean): string {
  const names = ['row', 'column'].flatMap((noun, side) => {
    const short: number[] = [];
    A.pattern.lineCounts[side].forEach((count, line) => isShort(count) && short.push(line));
    return short.length > 0 ? `${noun}${short.length > 1 ? 's' : ''} ${firstFew(short)}` : [];
  });
  return names.join('; ');
}

/** The number of blocks into which the entries fall, where no two blocks share a row or a column. */
function countBlocks({ A, observed: { rows, rowIndex, colIndex } }: CompletionProblem): number {
  const parent = new Int32Array(rows).map((_, row) => row);
  function root(row: number): number {
    while (parent[row] !== row) row = parent[row] = parent[parent[row]];
    return row;
  }
  // Each row starts as a block, and neighbours in a column join theirs.
  let blocks = countAbove(A.pattern.lineCounts[0], 0);
  for (let k = 1; k < rowIndex.length && blocks > 1; k++) {
    if (colIndex[k] !== colIndex[k - 1]) continue;
    const first = root(rowIndex[k - 1]);
    const second = root(rowIndex[k]);
    if (first === second) continue;
    parent[second] = first;
    blocks--;
  }
  return blocks;
}

function tooFewFor(problem: CompletionProblem, rank: number): string[] {
  const { A } = problem;
  const thin = shortLines(problem, (count) => count > 0 && count < rank);
  const needed = degreesOfFreedom(A, rank);
  return [
    thin && `Too few entries for rank ${rank}, so predictions there are unreliable: ${thin} (counted from 0).`,
    needed > A.count &&
      `The ${A.count} observed entries cannot determine a matrix of rank ${rank}, which has ${needed} degrees of ` +
        `freedom; they can determine rank ${determinedRank(A)} at most.`,
  ].filter((warning): warning is string => Boolean(warning));
}

/** What can be said before solving. */
export function dataWarnings(problem: CompletionProblem): string[] {
  const { observed, bounds, rank } = problem;
  const empty = shortLines(problem, (count) => count === 0);
  const blocks = countBlocks(problem);
  const isBounded = bounds.lower > -Infinity || bounds.upper < Infinity;
  const isOutside = isBounded && observed.values.some((value) => value < bounds.lower || value > bounds.upper);
  return [
    empty && `No observed entries, so predictions there are undetermined: ${empty} (counted from 0).`,
    blocks > 1 &&
      `The entries fall into ${blocks} blocks that share no row or column; predictions between blocks are undetermined.`,
    isOutside && 'Some observed entries lie outside bounds. They were fitted as they are.',
    ...(rank === undefined ? [] : tooFewFor(problem, rank)),
  ].filter((warning): warning is string => Boolean(warning));
}

/** What can be said once the rank is found. A penalty determines what the entries do not. */
export function rankWarnings(problem: CompletionProblem, fit: Fit): string[] {
  if (problem.rank !== undefined || problem.lambda || problem.residualBound) return [];
  const { A } = problem;
  const share = degreesOfFreedom(A, fit.rank) / A.count;
  const isTight = share > 0.85 && share <= 1 && A.count < A.rows * A.cols && fit.rank > 1;
  const tight = `Rank ${fit.rank} has nearly as many degrees of freedom as there are entries, so other matrices may fit as well.`;
  return [...tooFewFor(problem, fit.rank), ...(isTight ? [tight] : [])];
}
