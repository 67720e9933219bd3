import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeNpy } from '../../src/formats/files/npy.js';
import { InputError } from '../../src/formats/input-error.js';
import { decodeFile, fixture, read } from '../support/files.js';

const A = [
  [1, 2, 3],
  [4, 5, 6],
];
const market = (kind, body) => `%%MatrixMarket matrix ${kind}\n% a comment\n${body}\n`;

describe('.npy', () => {
  it.each(['f8', 'f4', 'f2', 'i8', 'u1', 'f8be', 'i2be', 'fortran', 'version2'])('reads %s', (name) => {
    expect(read(fixture(`${name}.npy`)).entries).toEqual(A);
  });

  it('reads booleans, and a vector as a column', () => {
    expect(read(fixture('bool.npy')).entries.flat()).toEqual([0, 0, 1, 1, 1, 1]);
    expect(read(fixture('vector.npy')).entries).toEqual([[1], [2], [3]]);
  });

  it('refuses what is no real matrix, and a setting that does not apply', () => {
    expect(() => read(fixture('complex.npy'))).toThrow(/dtype "c16"/);
    expect(() => read(fixture('cube.npy'))).toThrow(/3 dimensions/);
    expect(() => read(fixture('f8.npy'), {}, { columns: [0] })).toThrow(/"columns" does not apply/);
  });

  it('is written byte for byte as NumPy writes it', () => {
    expect(writeNpy([2, 3], Float64Array.from(A.flat()))).toEqual(fixture('f8.npy'));
    expect(writeNpy([3], Float64Array.from(A[0]))).toEqual(fixture('vector.npy'));
  });
});

describe('a MAT-file', () => {
  const entries = (name, variable?) => read(fixture(name), {}, variable && { variable }).entries.flat();

  it('gives its only matrix, the one named like the field, or the one asked for', () => {
    for (const name of ['plain.mat', 'scipy.mat', 'octave.mat']) expect(entries(name)).toEqual(A.flat());
    expect(entries('scipy.mat', 'B')).toEqual([1, 4, 2, 5, 3, 6]);
    expect(entries('octave.mat', 'F')).toEqual(A.flat());
  });

  it('gives sparse matrices', () => {
    for (const name of ['scipy.mat', 'octave.mat']) expect(entries(name, 'S')).toEqual([0, 0, 0, 0, 5, 6]);
    expect(entries('sparse.mat', 'L')).toEqual([0, 1, 1, 1]);
  });

  it('says what it cannot give', () => {
    expect(() => entries('scipy.mat', 'K')).toThrow(/no variable "K".*"A", "B", "S"/);
    expect(() => entries('scipy.mat', 'Z')).toThrow(/complex/);
    expect(() => entries('scipy.mat', 'sys')).toThrow(/struct/);
    expect(() => read(`${'MATLAB 7.3'.padEnd(124)}\0\x02IM`)).toThrow(/save it with -v7/);
  });
});

describe('Matrix Market', () => {
  it.each([
    ['array real general', '2 2\n1\n2\n3\n4', [1, 3, 2, 4]],
    ['array real symmetric', '2 2\n1\n2\n3', [1, 2, 2, 3]],
    ['array integer skew-symmetric', '2 2\n5', [0, -5, 5, 0]],
    ['coordinate real general', '2 2 2\n1 2 1.5D0\n2 2 -1', [0, 1.5, 0, -1]],
    ['coordinate pattern symmetric', '2 2 2\n2 1\n1 1', [1, 1, 1, 0]],
  ])('reads %s', (kind, body, entries) => {
    expect(read(market(kind, body)).entries.flat()).toEqual(entries);
  });

  it.each([
    ['2 2 1\n0 1 5', /line 4: position \(0, 1\) is outside/],
    ['2 2 2\n1 1 5', /declares 2 entries, but holds 1/],
    ['2 2 2\n1 1 5\n1 1 6', /line 5: repeats the entry of line 4/],
    ['2 2 1\n1 1 1,5', /line 4: "1,5" is not a number/],
  ])('refuses %j', (body, message) => {
    expect(() => read(market('coordinate real general', body))).toThrow(message);
  });
});

describe('a small file', () => {
  it('cannot declare a huge allocation', () => {
    expect(() => read(writeNpy([1e6, 1e6], new Float64Array(1)))).toThrow(/declares/);
    expect(() => read(market('array real general', '1000000 1000000\n1'))).toThrow(/declares/);
    const { matrix } = decodeFile(market('coordinate real general', '2000000000 2000000000 1\n1 1 1'));
    expect(matrix).toMatchObject({ rows: 2e9, values: Float64Array.of(1) });
  });

  it('cannot inflate to one', () => {
    const packed = deflateSync(Buffer.alloc(2 ** 22));
    const tag = Buffer.from(Uint32Array.of(15, packed.length).buffer);
    const mat = Buffer.concat([fixture('plain.mat').subarray(0, 128), tag, packed]);
    for (const content of [mat, gzipSync(Buffer.alloc(2 ** 22)), gzipSync('1\n'.repeat(2 ** 15))])
      expect(() => decodeFile(content, {}, {}, 2 ** 19)).toThrow(expect.objectContaining({ fault: 'too-large' }));
  });
});

describe('a damaged file', () => {
  const rules = fc.record({ missing: fc.boolean(), symmetric: fc.boolean(), series: fc.boolean() });
  const survives = (content, fieldRules, settings) => {
    try {
      decodeFile(content, fieldRules, settings);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };

  it.each([
    ['.npy', fixture('f4.npy'), {}],
    ['MAT', fixture('plain.mat'), {}],
    ['sparse MAT', fixture('sparse.mat'), { variable: 'S' }],
    ['compressed MAT', fixture('octave.mat'), { variable: 'S' }],
    ['Matrix Market', Buffer.from(market('coordinate real symmetric', '3 3 2\n2 1 1.5\n3 3 2')), {}],
  ])('in %s format is read or refused, and never crashes', (_name, original, settings) => {
    const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 4 });
    const length = fc.oneof(fc.constant(original.length), fc.nat(original.length));
    const property = fc.property(edits, length, rules, (changes, end, fieldRules) => {
      const content = Buffer.from(original);
      for (const [at, byte] of changes) content[at] = byte;
      survives(content.subarray(0, end), fieldRules, settings);
    });
    fc.assert(property, { numRuns: 400 });
  });

  it('as a table is read or refused, and never crashes', () => {
    const piece = fc.constantFrom(...'1 2.5 0 a b NA id # " . - Total'.split(' '), ...',,,,;\t \n\n\n');
    const settings = fc.record(
      {
        header: fc.boolean(),
        rowLabels: fc.boolean(),
        layout: fc.constantFrom('grid', 'triplets'),
        columns: fc.constantFrom('a', [1, 0], [0, 1, 2]),
        emptyRows: fc.constant('missing'),
      },
      { requiredKeys: [] },
    );
    const text = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
    fc.assert(fc.property(text, rules, fc.oneof(fc.constant({}), settings), survives), { numRuns: 2000 });
  });
});
