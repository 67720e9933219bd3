/** Block matrices, in which I and 0 take their size from the blocks beside, above and below them. */
import { sum } from '../../../linalg/vector.js';
import type { Affine } from '../../../optim/lmi/affine.js';
import { blocksOf } from '../../../optim/lmi/algebra.js';
import { fail } from './fault.js';
import { type Site, type Value, sizeOf, sizedAs } from './value.js';

export interface Cell {
  value: Value;
  site: Site;
}

type Sizes = (number | undefined)[];

/** The size that the closed cells of a line agree on. */
function agreed(cells: Cell[], side: 'rows' | 'cols'): number | undefined {
  const [first, ...others] = cells.filter(({ value }) => !value.open);
  const odd = others.find(({ value }) => value.F[side] !== first.value.F[side]);
  if (!odd) return first?.value.F[side];
  const relation = side === 'rows' ? 'beside' : 'below';
  return fail(
    odd.site.column,
    `size mismatch: a ${sizeOf(odd.value.F)} block cannot stand ${relation} a ${sizeOf(first.value.F)} one`,
  );
}

/** An I is square, so it passes a known height on as a width, and back. */
function propagate(grid: Cell[][], heights: Sizes, widths: Sizes): void {
  const identities = grid.flatMap((band, i) =>
    band.flatMap(({ value }, j) => (value.open === 'identity' ? [[i, j]] : [])),
  );
  for (let pending = identities.length; pending > 0; pending--) {
    const next = identities.find(([i, j]) => (heights[i] === undefined) !== (widths[j] === undefined));
    if (!next) return;
    heights[next[0]] = widths[next[1]] = heights[next[0]] ?? widths[next[1]];
  }
}

/** Rows with equally many blocks form a grid, in which the open ones get their sizes. */
function closeGrid(grid: Cell[][]): Affine[][] {
  const heights = grid.map((band) => agreed(band, 'rows'));
  const widths = grid[0].map((_, j) =>
    agreed(
      grid.map((band) => band[j]),
      'cols',
    ),
  );
  propagate(grid, heights, widths);
  if (heights.length === widths.length) {
    // What is still open follows from the diagonal blocks being square, as they are in a symmetric matrix.
    heights.forEach((height, k) => ([heights[k], widths[k]] = [height ?? widths[k], widths[k] ?? height]));
    propagate(grid, heights, widths);
  }
  return grid.map((band, i) =>
    band.map(({ value, site }, j) => {
      if (value.open === 'identity' && heights[i] === undefined)
        fail(site.column, 'the size of I cannot be told from its neighbours; write eye(n)');
      return sizedAs(value, heights[i] ?? 1, widths[j] ?? 1, site);
    }),
  );
}

export function blockMatrixOf(grid: Cell[][], { column, budget }: Site): Affine {
  const isGrid = grid.every((band) => band.length === grid[0].length) && grid.flat().some(({ value }) => value.open);
  const bands = isGrid ? closeGrid(grid) : grid.map((band) => closeGrid([band])[0]);
  const widths = bands.map((band) => sum(band.map((block) => block.cols)));
  const odd = widths.findIndex((width) => width !== widths[0]);
  if (odd >= 0)
    fail(
      grid[odd][0].site.column,
      `size mismatch: this row of blocks is ${widths[odd]} wide, and the first is ${widths[0]}`,
    );
  const coefficients = sum(bands.flat().map((block) => block.linear.values.length));
  budget.charge(column, sum(bands.map((band) => band[0].rows)), widths[0], coefficients);
  return blocksOf(bands);
}
