/** Writes problems for the peers, which read SDPA text. */
import type { Matrix } from '../../src/linalg/matrix.js';
import { forEachEntry } from '../../src/linalg/sparse.js';

export function toSdpa(c: number[], blocks: { F0: Matrix; F: Matrix[] }[]): string {
  const lines = [String(c.length), String(blocks.length), blocks.map(({ F0 }) => F0.rows).join(' '), c.join(' ')];
  blocks.forEach(({ F0, F }, block) =>
    [F0, ...F].forEach((A, k) =>
      forEachEntry(
        A,
        (i, j, value) => i <= j && lines.push(`${k} ${block + 1} ${i + 1} ${j + 1} ${k === 0 ? -value : value}`),
      ),
    ),
  );
  return `${lines.join('\n')}\n`;
}
