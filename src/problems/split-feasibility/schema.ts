import { z } from 'zod';
import { columnsField, matrixField } from '../../formats/fields.js';
import { matrixOutput, vectorOutput } from '../../formats/outputs.js';
import { entriesField } from '../../formats/entries.js';

const entries = 'One number for every entry, or one each';
const shape = z
  .tuple([z.int().min(1), z.int().min(1)])
  .optional()
  .describe('Reads a vector, row by row, as a matrix of this shape.');
const maxNonzeros = z.int().min(0);
const type = <const Names extends [string, ...string[]]>(
  names: Names,
  meaning: string,
): z.ZodEnum<z.core.util.ToEnum<Names[number]>> => z.enum(names).describe(meaning);

const menu = z.discriminatedUnion('type', [
  z.strictObject({
    type: type(['box'], 'lower <= v <= upper.'),
    lower: entriesField({ missing: true }).optional().describe(`${entries}; null is no bound.`),
    upper: entriesField({ missing: true }).optional().describe('As lower.'),
  }),
  z.strictObject({ type: type(['nonnegative', 'orthant'], 'v >= 0.') }),
  z.strictObject({ type: type(['point'], 'v = value.'), value: entriesField().describe(`${entries}.`) }),
  z.strictObject({
    type: type(['ball', 'l1-ball', 'l2-ball'], 'The norm of v - center is at most radius.'),
    p: z
      .union([z.number().min(1), z.literal('inf')])
      .optional()
      .describe('Which lp norm, for the type ball; 2 by default.'),
    radius: z.number().min(0).max(1e100).default(1).describe('The largest norm allowed.'),
    center: entriesField().optional().describe(`${entries}; 0 by default.`),
  }),
  z.strictObject({
    type: type(['sparse', 'sparse-offset', 'sparse-plus-offset'], 'v differs from offset in few entries.'),
    maxNonzeros: maxNonzeros.describe('In how many it may differ.'),
    offset: entriesField().optional().describe(`${entries}; 0 by default.`),
  }),
  z.strictObject({
    type: type(['simplex', 'sparse-simplex'], 'v >= 0, and its entries sum to total.'),
    maxNonzeros: maxNonzeros.min(1).optional().describe('The most nonzeros; sparse-simplex needs it.'),
    total: z.number().min(1e-100).max(1e100).default(1).describe('The sum.'),
  }),
  z.strictObject({
    type: type(['rank', 'low-rank'], 'A matrix of low rank.'),
    maxRank: z.int().min(0).describe('The largest rank.'),
    shape,
  }),
  z.strictObject({
    type: type(['orthogonal'], 'A matrix with orthonormal columns, or rows if they are fewer.'),
    shape,
  }),
]);
export type SetInput = z.output<typeof menu>;

/** The letters of the paper, and other likely names. */
const SYNONYMS = new Map(
  Object.entries({ s: 'maxNonzeros', k: 'maxNonzeros', rank: 'maxRank', point: 'value', centre: 'center' }),
);

const setSchema = z.preprocess((set: z.input<typeof menu>) => {
  if (typeof set !== 'object' || set === null || Array.isArray(set)) return set;
  const nameOf = (key: string): string => {
    const name = SYNONYMS.get(key) ?? key;
    return name in set ? key : name;
  };
  return Object.fromEntries(Object.entries(set).map(([key, value]) => [nameOf(key), value]));
}, menu);

export const schema = z.strictObject({
  A: matrixField().describe('The linear map, m x n.'),
  C: setSchema.describe('The set that x must lie in.'),
  D: setSchema.describe('The set that A x must lie in.'),
  columns: z
    .int()
    .min(1)
    .optional()
    .describe(
      'Makes x a matrix of n rows and this many columns. By default those of start; n if C is orthogonal with no shape; else 1.',
    ),
  start: columnsField().optional().describe('The first x to try; 0 by default. It is projected on C.'),
});
export type Input = z.output<typeof schema>;

const unknownOutput = z.union([vectorOutput(), matrixOutput()]);

export const solutionSchema = z.object({
  x: unknownOutput.describe(
    'A point of C, even when the search fails: a vector, or a matrix if it has several columns.',
  ),
  distance: z.number().describe('The distance from A x to D.'),
  nearest: unknownOutput.describe('The point of D that is nearest to A x.'),
  starts: z.int().describe('The starts that were tried.'),
});
export type Solution = z.infer<typeof solutionSchema>;
