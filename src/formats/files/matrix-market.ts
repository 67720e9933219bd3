/** The Matrix Market exchange format (Boisvert, Pozo and Remington, 1996). Its indices count from 1. */
import { type Matrix, set, zeros } from '../../linalg/matrix.js';
import type { AnyMatrix, SparseMatrix } from '../../linalg/sparse.js';
import { type Allowance, quoted, rejectLine } from '../file-reading.js';
import { reject } from '../input-error.js';
import { ListedEntries } from '../listed-entries.js';
import { LARGEST_INDEX } from '../number-arrays.js';
import { countOf } from './text.js';

/** What an entry's mirror image is multiplied by; 0 where there is none. */
const MIRROR = new Map([
  ['general', 0],
  ['symmetric', 1],
  ['hermitian', 1],
  ['skew-symmetric', -1],
]);
const BYTES_PER_LINE = 100;

interface Line {
  line: number;
  numbers: number[];
}

function* dataLines(lines: string[]): Generator<Line, void> {
  for (let k = 0; k < lines.length; k++) {
    const text = lines[k].trim();
    if (text === '' || text.startsWith('%')) continue;
    // No line has more than three numbers, so a fourth is all that needs to be seen of the rest.
    const numbers = text.split(/\s+/, 4).map((word) => {
      // Fortran writes its exponents with a D.
      const value = /[xob]/i.test(word) ? NaN : Number(word.replace(/d/i, 'e'));
      return Number.isFinite(value) || /^nan$/i.test(word)
        ? value
        : rejectLine(k + 1, `${quoted(word)} is not a number`);
    });
    yield { line: k + 1, numbers };
  }
}

function readCoordinates(lines: Iterable<Line>, sizes: number[], width: number, mirror: number): SparseMatrix {
  const [rows, cols, declared] = sizes;
  const entries = new ListedEntries();
  let count = 0;
  for (const { line, numbers } of lines) {
    if (numbers.length !== width) rejectLine(line, `must have ${width} numbers`);
    const [i, j, value = 1] = numbers;
    if (!Number.isInteger(i) || !Number.isInteger(j) || i < 1 || j < 1 || i > rows || j > cols)
      rejectLine(line, `position (${i}, ${j}) is outside ${rows} x ${cols}; this format counts from 1`);
    entries.add(i - 1, j - 1, value, line);
    if (mirror !== 0 && i !== j) entries.add(j - 1, i - 1, mirror * value, line);
    count++;
  }
  if (count !== declared) reject([], `declares ${declared} entries, but holds ${count}`);
  return entries.toMatrix(rows, cols);
}

/** Column by column; only the lower triangle, if there is a mirror image. */
function readArray(lines: Iterable<Line>, [rows, cols]: number[], mirror: number): Matrix {
  const values = Array.from(lines, ({ line, numbers }) =>
    numbers.length === 1 ? numbers[0] : rejectLine(line, 'must have one number'),
  );
  const declared = mirror === 0 ? rows * cols : (rows * (rows + mirror)) / 2;
  if (values.length !== declared) reject([], `declares ${declared} entries, but holds ${values.length}`);
  if (declared === 0) reject([], 'holds no entries');
  const A = zeros(rows, cols);
  for (let j = 0, k = 0; j < cols; j++) {
    for (let i = mirror === 0 ? 0 : j + (1 - mirror) / 2; i < rows; i++, k++) {
      set(A, i, j, values[k]);
      if (mirror !== 0) set(A, j, i, mirror * values[k]);
    }
  }
  return A;
}

export function isMatrixMarket(text: string): boolean {
  return /^\s*%%?MatrixMarket/i.test(text);
}

export function readMatrixMarket(text: string, allowance: Allowance): AnyMatrix {
  allowance.spend(BYTES_PER_LINE * countOf(text, '\n'));
  const [, object, format, field, symmetry] = text.trimStart().slice(0, 200).toLowerCase().split(/\s+/);
  const mirror = MIRROR.get(symmetry);
  if (field === 'complex') rejectLine(1, 'the matrix is complex, but entries must be real');
  if (object !== 'matrix' || !['coordinate', 'array'].includes(format) || mirror === undefined)
    rejectLine(1, 'must read like "%%MatrixMarket matrix coordinate real general"');

  const lines = dataLines(text.split('\n'));
  const { line, numbers: sizes } = lines.next().value ?? reject([], 'ends before the line that gives its size');
  const wanted = format === 'array' ? ['rows', 'columns'] : ['rows', 'columns', 'entries'];
  if (sizes.length !== wanted.length || !sizes.every((n) => Number.isInteger(n) && n >= 0 && n <= LARGEST_INDEX))
    rejectLine(line, `must give the counts of ${wanted.join(', ')}`);
  if (mirror !== 0 && sizes[0] !== sizes[1]) rejectLine(line, `a ${symmetry} matrix must be square`);
  if (format === 'array') return readArray(lines, sizes, mirror);
  return readCoordinates(lines, sizes, field === 'pattern' ? 2 : 3, mirror);
}
