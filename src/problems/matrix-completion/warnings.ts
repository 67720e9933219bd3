/** What the observed entries leave undetermined. */
import { bucketStarts } from '../../linalg/sparse.js';
import { range } from '../../linalg/vector.js';
import { degreesOfFreedom, determinedRank } from '../low-rank/problem.js';
import type { CompletionProblem } from './problem.js';
import type { Fit } from './schema.js';

const MOST_NAMED = 10;

/** "rows 2, 5 and 9", for the lines whose number of entries `isShort` picks. */
function nameLines(noun: string, index: Int32Array, lines: number, isShort: (count: number) => boolean): string[] {
  const starts = bucketStarts(index, lines);
  const short = range(lines).filter((line) => isShort(starts[line + 1] - starts[line]));
  if (short.length === 0) return [];
  const more = short.length > MOST_NAMED ? ` and ${short.length - MOST_NAMED} more` : '';
  return [`${noun}${short.length > 1 ? 's' : ''} ${short.slice(0, MOST_NAMED).join(', ')}${more}`];
}

function shortLines({ observed }: CompletionProblem, isShort: (count: number) => boolean): string {
  return [
    ...nameLines('row', observed.rowIndex, observed.rows, isShort),
    ...nameLines('column', observed.colIndex, observed.cols, isShort),
  ].join('; ');
}

/** The number of blocks into which the entries fall, where no two blocks share a row or a column. */
function countBlocks({ observed: { rows, cols, rowIndex, colIndex } }: CompletionProblem): number {
  const parent = new Int32Array(rows + cols).fill(-1);
  let blocks = 0;
  function root(line: number): number {
    if (parent[line] < 0) [parent[line], blocks] = [line, blocks + 1];
    while (parent[line] !== line) line = parent[line] = parent[parent[line]];
    return line;
  }
  for (let k = 0; k < rowIndex.length; k++) {
    const first = root(rowIndex[k]);
    const second = root(rows + colIndex[k]);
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
  return tooFewFor(problem, fit.rank);
}
