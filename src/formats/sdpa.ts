/**
 * SDPA sparse text: m, the number of blocks, their sizes (negative for diagonal), c, then lines
 * `matrix block i j value`, counted from 1. It states sum x_i F_i - F0 >= 0, so F0 changes sign on the way in.
 */
import { type SparseMatrix, fromTriplets } from '../linalg/sparse.js';
import { reject } from './input-error.js';
import { LARGEST_INDEX, isEntry } from './number-arrays.js';

/** The `problem` of an `sdp` request. */
export interface SdpaProblem {
  c: number[];
  blocks: { F0: SparseMatrix; F: (SparseMatrix | null)[] }[];
}

/** Every block lists every variable, so a short file could otherwise declare a huge table. */
const MAX_BLOCKS_TIMES_VARIABLES = 2e7;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eEdD][+-]?\d+)?$/;

/** Nearly every line of a large file is of this form, and is read in one step. */
const PLAIN_ENTRY = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\d+)\s+([+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?)\s*$/;

interface Line {
  number: number;
  /** The numbers that start the line. */
  values: number[];
  /** The first word that is not a number, if there is one. */
  rest?: string;
}

function fail(line: Line | undefined, message: string): never {
  reject([], line ? `SDPA line ${line.number}: ${message}` : `the SDPA text ends early: ${message}`, 'unreadable');
}

function* readLines(text: string): Generator<Line, undefined> {
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const plain = PLAIN_ENTRY.exec(line);
    if (plain) {
      yield { number: index + 1, values: [+plain[1], +plain[2], +plain[3], +plain[4], +plain[5]] };
      continue;
    }
    const words = line
      .replace(/["*#%].*/, '')
      .replaceAll('=', ' = ')
      .split(/[\s,(){}]+/)
      .filter(Boolean);
    if (words.length === 0) continue;
    const end = words.findIndex((word) => !NUMBER.test(word));
    const values = words.slice(0, end < 0 ? undefined : end).map((word) => Number(word.replace(/d/i, 'e')));
    yield { number: index + 1, values, rest: words[end]?.slice(0, 40) };
  }
}

/** A list of the header, which may span lines and be followed by a remark such as "= mDIM". */
function readList(
  lines: Iterator<Line, undefined>,
  count: number,
  what: string,
  isValid: (value: number) => boolean,
): number[] {
  const list: number[] = [];
  while (list.length < count) {
    const line = lines.next().value;
    if (!line) fail(line, `expected ${what}`);
    for (const value of line.values) list.push(isValid(value) ? value : fail(line, `expected ${what}, not ${value}`));
    if (list.length < count && line.rest) fail(line, `expected ${what}, not "${line.rest}"`);
    if (list.length > count) fail(line, `expected ${what}, but found ${list.length} numbers`);
  }
  return list;
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value > 0 && value <= LARGEST_INDEX;
}

/** The upper triangle of one matrix, by position. */
type Entries = Map<number | string, { i: number; j: number; value: number; line: number }>;

function readEntries(lines: Iterable<Line>, m: number, sizes: number[]): Map<number, Entries>[] {
  const blocks = sizes.map(() => new Map<number, Entries>());
  for (const line of lines) {
    if (line.values.length !== 5) {
      fail(
        line,
        `expected "matrix block i j value", but found ${line.rest ? `"${line.rest}"` : `${line.values.length} numbers`}`,
      );
    }
    const [matrix, block, row, col, value] = line.values;
    const requireWithin = (what: string, index: number, first: number, last: number): void => {
      if (!Number.isInteger(index) || index < first || index > last)
        fail(line, `${what} ${index} is not one of ${first} to ${last}`);
    };
    requireWithin('matrix', matrix, 0, m);
    requireWithin('block', block, 1, sizes.length);
    requireWithin('row', row, 1, Math.abs(sizes[block - 1]));
    requireWithin('column', col, 1, Math.abs(sizes[block - 1]));
    if (!isEntry(value)) fail(line, `the value ${value} is too large`);
    if (sizes[block - 1] < 0 && row !== col)
      fail(line, `block ${block} is diagonal, so it has no entry (${row}, ${col})`);
    const entries: Entries = blocks[block - 1].get(matrix) ?? new Map();
    blocks[block - 1].set(matrix, entries);
    const entry = {
      i: Math.min(row, col) - 1,
      j: Math.max(row, col) - 1,
      value: matrix === 0 ? -value : value,
      line: line.number,
    };
    // Strings are slower, but a number could not tell the positions of a huge block apart.
    const key = entry.j < 2 ** 15 ? entry.i * 2 ** 15 + entry.j : `${entry.i} ${entry.j}`;
    const earlier = entries.get(key);
    if (earlier && earlier.value !== entry.value)
      fail(line, `entry (${row}, ${col}) has another value on line ${earlier.line}`);
    entries.set(key, entry);
  }
  return blocks;
}

function toMatrix(size: number, entries: Entries = new Map()): SparseMatrix {
  const list = [...entries.values()];
  const field = (name: 'i' | 'j' | 'value'): number[] => list.map((entry) => entry[name]);
  return fromTriplets(size, size, field('i'), field('j'), field('value'));
}

export function parseSdpa(text: string): SdpaProblem {
  const lines = readLines(text);
  const [m] = readList(lines, 1, 'the number of variables', isCount);
  const [count] = readList(lines, 1, 'the number of blocks', isCount);
  const sizes = readList(lines, count, `${count} block sizes`, (size) => isCount(Math.abs(size)));
  const c = readList(lines, m, `the ${m} entries of c`, isEntry);
  if (m * count > MAX_BLOCKS_TIMES_VARIABLES) {
    reject(
      [],
      `${count} blocks times ${m} variables is more than the ${MAX_BLOCKS_TIMES_VARIABLES} allowed`,
      'too-large',
    );
  }
  const blocks = readEntries(lines, m, sizes).map((matrices, k) => {
    const size = Math.abs(sizes[k]);
    return {
      F0: toMatrix(size, matrices.get(0)),
      F: c.map((_, i) => (matrices.has(i + 1) ? toMatrix(size, matrices.get(i + 1)) : null)),
    };
  });
  return { c, blocks };
}
