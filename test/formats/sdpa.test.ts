import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/formats/input-error.js';
import { parseSdpa } from '../../src/formats/sdpa.js';
import { expectClose } from '../support/numbers.js';
import { solved } from '../support/solving.js';

// Minimise x1 + 4 x2 with x1 x2 >= 1 and x1, x2 >= 0.1: the optimum is (2, 0.5).
const plain = '2\n2\n2 -2\n1 4\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n0 2 1 1 0.1\n0 2 2 2 0.1\n1 2 1 1 1\n2 2 2 2 1\n';
const decorated =
  '\uFEFF"A comment, with 3 numbers"\r\n* another\r\n 2 = mDIM\r\n 2=nBLOCK\r\n(2, -2) = bLOCKsTRUCT\r\n{+1.0,\r\n 4.0D+00}\r\n\r\n' +
  '0 1 2 1 -1 * the lower triangle\r\n1\t1\t1\t1\t1.\r\n2,1,2,2,1\r\n0 2 1 1 .1\r\n0 2 2 2 1e-1\r\n1 2 1 1 1\r\n2 2 2 2 1';

it("reads the format's sign convention and diagonal blocks", async () =>
  expectClose((await solved('sdp', parseSdpa(plain))).solution.x, [2, 0.5], 1e-3));

it('reads comments, braces, remarks and other spellings alike', () =>
  expect(parseSdpa(decorated)).toEqual(parseSdpa(plain)));

it.each([
  ['', /ends early/],
  ['2\n1\n2\n1', /ends early: expected the 2 entries of c/],
  ['1\n1\n0\n1', /line 3: expected 1 block sizes, not 0/],
  ['2\n1\n2\n1\n0 1 1 1 1', /line 5: expected the 2 entries of c, but found 6/],
  [`${plain}3 1 1 1 1`, /line 12: matrix 3 is not one of 0 to 2/],
  [`${plain}1 1 3 1 1`, /line 12: row 3 is not one of 1 to 2/],
  [`${plain}1 2 1 2 1`, /line 12: block 2 is diagonal/],
  [`${plain}1 1 1 1 5`, /line 12: .* another value on line 6/],
  [`${plain}1 1 1 2 x`, /line 12: .* found "x"/],
])('names the line of a fault (%#)', (text, message) => expect(() => parseSdpa(text)).toThrow(message));

it('reads a damaged file or refuses it, and never crashes', () =>
  fc.assert(
    fc.property(fc.nat(plain.length), fc.nat(5), fc.stringMatching(/^[-0-9e.,{}"* \n]{0,12}$/), (at, cut, insert) => {
      try {
        expect(parseSdpa(plain.slice(0, at) + insert + plain.slice(at + cut)).blocks.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 500 },
  ));
