import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeMatrix, decodeVector } from '../../src/formats/matrix-forms.js';
import { encode } from '../../src/formats/outputs.js';
import { toRows } from '../../src/linalg/matrix.js';
import { toDense } from '../../src/linalg/sparse.js';
import { randoms } from '../support/numbers.js';

const packed = (values) => Buffer.from(values.buffer).toString('base64');
const read = (form, rules) => toRows(toDense(decodeMatrix(form, rules)));

it('reads one matrix alike from every form, and writes it back', () =>
  fc.assert(
    fc.property(randoms, fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 6 }), (random, m, n) => {
      const rows = toRows(random.normalMatrix(m, n));
      const order = random.sample(m * n);
      const [i, j] = [order.map((k) => k % m), order.map((k) => Math.floor(k / m))];
      const values = Float64Array.from(order, (_, k) => rows[i[k]][j[k]]);
      const binary = { shape: [m, n], base64: packed(Float64Array.from(rows.flat())) };
      expect(read(binary)).toEqual(rows);
      expect(read({ shape: [m, n], rows: [...i], cols: [...j], values: [...values] })).toEqual(rows);
      expect(
        read({
          shape: [m, n],
          rows: { base64: packed(i) },
          cols: { base64: packed(j) },
          values: { base64: packed(values) },
        }),
      ).toEqual(rows);
      expect(encode(decodeMatrix(rows), 'base64')).toEqual(binary);
      expect(encode(decodeMatrix(binary), 'rows')).toEqual(rows);
    }),
  ));

it('makes a symmetric matrix of one triangle, both, or rounding-level asymmetry', () => {
  const expected = [
    [1, 2],
    [2, 0],
  ];
  expect(read({ shape: [2, 2], rows: [0, 0], cols: [0, 1], values: [1, 2] }, { symmetric: true })).toEqual(expected);
  expect(read({ shape: [2, 2], rows: [1, 0, 0], cols: [0, 0, 1], values: [2, 1, 2] }, { symmetric: true })).toEqual(
    expected,
  );
  expect(
    read(
      [
        [1, 2 + 2 ** -40],
        [2 - 2 ** -40, 0],
      ],
      { symmetric: true },
    ),
  ).toEqual(expected);
  expect(
    read(
      [
        [1, null],
        [2, 0],
      ],
      { symmetric: true, missing: true },
    ),
  ).toEqual(expected);
});

it('reads a vector from a flat array, a row or a column', () => {
  for (const form of [[1, 2], [[1, 2]], [[1], [2]], { base64: packed(Float64Array.of(1, 2)) }]) {
    expect([...decodeVector(form)]).toEqual([1, 2]);
  }
  expect(() =>
    decodeVector([
      [1, 2],
      [3, 4],
    ]),
  ).toThrow(/must be a vector/);
});

it('reads base64 that is broken into lines', () =>
  expect(read({ shape: [1, 2], base64: packed(Float64Array.of(1, 2)).replace(/.{8}/g, '$&\n') })).toEqual([[1, 2]]));

it.each([
  [[[1, 2], [3]], '/1: has 1 entry, but must have 2'],
  [[[1, '2']], '/0/1: must be a number, not the string "2"'],
  [[[1, null]], '/0/1: is missing'],
  [[[1e200]], '/0/0: is 1e+200'],
  [[1, 2], '/0: must be a row'],
  [[], 'at least one row'],
  [{ shape: [2, 2], rows: [0, 2], cols: [0, 0], values: [1, 1] }, '/rows/1: is 2, outside 0 to 1'],
  [{ shape: [2, 2], rows: [1, 0, 1], cols: [0, 0, 0], values: [1, 1, 1] }, '/rows/2: position (1, 0) is repeated'],
  [{ shape: [2, 2], rows: [0], cols: [0], values: [1, 2] }, '/values: has 2 entries'],
  [{ shape: [2, 2], rows: [0], cols: [0], value: [1] }, '/value: unknown field "value"; did you mean "values"?'],
  [{ shape: [2, 2], base64: packed(Float64Array.of(1)) }, '/base64: has 1 entry, but must have 4'],
  [{ shape: [1, 1], base64: 'AAAA!AAAAAA=' }, '/base64: is not base64'],
  [{ shape: [1, 1], base64: packed(Float64Array.of(Infinity)) }, 'entry (0, 0) is Infinity'],
])('points at the fault (%#)', (form, message) => expect(() => decodeMatrix(form)).toThrow(message));

it('names the entry of a real asymmetry', () => {
  expect(() =>
    decodeMatrix(
      [
        [1, 2],
        [2.001, 1],
      ],
      { symmetric: true },
    ),
  ).toThrow('/0/1: is not symmetric');
  const sparse = { shape: [2, 2], rows: [0, 1], cols: [1, 0], values: [1e-8, 2e-8] };
  expect(() => decodeMatrix(sparse, { symmetric: true })).toThrow('entry (1, 0)');
});
