/** What the entries that are not outliers leave undetermined. */
import { bucketStarts } from '../../linalg/sparse.js';
import { range } from '../../linalg/vector.js';
import { firstFew } from '../first-few.js';
import type { RobustPcaProblem } from './problem.js';
import type { RobustPcaSolution } from './schema.js';

/** Names the rows and columns that X fits in too few entries for the fit to mean anything. */
export function undeterminedLines({ observed }: RobustPcaProblem, { outliers, rank }: RobustPcaSolution): string[] {
  const sides = [
    ['Rows', observed.rows, 'rowIndex'],
    ['Columns', observed.cols, 'colIndex'],
  ] as const;
  return sides.flatMap(([noun, lines, index]) => {
    const [seen, wrong] = [observed, outliers].map((entries) => bucketStarts(entries[index], lines));
    const inliers = (line: number): number => seen[line + 1] - seen[line] - (wrong[line + 1] - wrong[line]);
    const weak = range(lines).filter((line) => rank > 0 && inliers(line) <= rank);
    if (weak.length === 0) return [];
    return [
      `${noun} with too few sound entries for rank ${rank}, where X is unreliable: ${firstFew(weak)} (counted from 0).`,
    ];
  });
}
