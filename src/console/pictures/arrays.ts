/** The wire's vectors and matrices, in the shapes that the plots take. */

export type Rows = (number | null)[][];

export interface Sparse {
  shape: [number, number];
  rows: number[];
  cols: number[];
  values: number[];
}

export function isSparseForm(value: unknown): value is Sparse {
  return typeof value === 'object' && value !== null && 'shape' in value && 'values' in value;
}

/** Any dense or small sparse form. A vector is one column, and each matrix of a sequence is one row. */
export function rowsOf(value: unknown): Rows {
  if (Array.isArray(value)) return value.map((row) => (typeof row === 'object' && row ? rowsOf(row).flat() : [row]));
  if (typeof value !== 'object' || value === null || !('shape' in value)) return [];
  const [m, n] = value.shape as [number, number];
  if (isSparseForm(value)) {
    const rows: Rows = Array.from({ length: m }, () => new Array(n).fill(null));
    value.values.forEach((entry, k) => (rows[value.rows[k]][value.cols[k]] = entry));
    return rows;
  }
  const { base64 } = value as { shape: unknown; base64: string };
  const numbers = new Float64Array(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)).buffer);
  return Array.from({ length: m }, (_, i) => Array.from(numbers.subarray(i * n, (i + 1) * n)));
}

export interface Grid {
  rows: number;
  cols: number;
  /** How many rows and columns of the matrix a cell stands for. */
  steps: [number, number];
  cells: { i: number; j: number; value: number }[];
}

/** A matrix as at most `most` cells a side. A cell shows the entry of largest size among those that it covers. */
export function gridOf(matrix: Rows | Sparse, most: number): Grid {
  const [rows, cols] = isSparseForm(matrix) ? matrix.shape : [matrix.length, matrix[0]?.length ?? 0];
  const [di, dj] = [Math.ceil(rows / most), Math.ceil(cols / most)];
  const cells = new Map<number, Grid['cells'][number]>();
  const add = (i: number, j: number, value: number | null): void => {
    const key = Math.floor(i / di) * most + Math.floor(j / dj);
    if (value && Math.abs(value) > Math.abs(cells.get(key)?.value ?? 0)) cells.set(key, { i, j, value });
  };
  if (isSparseForm(matrix)) matrix.values.forEach((value, k) => add(matrix.rows[k], matrix.cols[k], value));
  else matrix.forEach((row, i) => row.forEach((value, j) => add(i, j, value)));
  return { rows, cols, steps: [di, dj], cells: [...cells.values()] };
}

/** At most `most` of the items, evenly spaced. */
export function thinned<T>(items: T[], most: number): T[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, k) => k % step === 0);
}
