/** The file form of a matrix: a file's name, and the settings that settle what the file alone leaves open. */
import { z } from 'zod';

const columnKey = z.union([z.string(), z.int().min(0)]);
const columnKeys = z.union([columnKey, z.array(columnKey).min(1)]);

export const fileReferenceSchema = z
  .strictObject({
    file: z
      .string()
      .min(1)
      .describe('A part of this multipart/form-data request; on the command line, a path beside the request file.'),
    variable: z
      .string()
      .optional()
      .describe('The variable of a MAT-file. By default its only matrix, or the one named like this field.'),
    columns: columnKeys.optional().describe('The columns of a table to take, in order: names, or positions from 0.'),
    exclude: columnKeys.optional().describe('The columns of a table to leave out.'),
    layout: z
      .enum(['grid', 'triplets'])
      .optional()
      .describe('grid: a cell per entry. triplets: a line per entry, as row id, column id, value.'),
    header: z.boolean().optional().describe('Whether the first row of a table names its columns.'),
    rowLabels: z.boolean().optional().describe('Whether the first column of a table names its rows.'),
    delimiter: z.string().min(1).max(2).optional().describe('What separates cells; " " is any run of blanks.'),
    decimal: z.enum(['.', ',']).optional().describe('The decimal mark.'),
    encoding: z.string().optional().describe('The code page of a text file without a byte-order mark, as "cp1251".'),
    missing: z.array(z.string()).optional().describe('More spellings of a missing entry, as ["-999", "?"].'),
    emptyRows: z.enum(['skip', 'missing']).optional().describe('Whether an empty row is spacing or missing entries.'),
    skipLines: z.array(z.int().min(1)).optional().describe('Lines of a table to leave out, counted from 1.'),
  })
  .describe('A matrix in a file: CSV, TSV, Matrix Market, .npy, MAT or JSON. Each setting is detected if not given.');

export type FileReference = z.infer<typeof fileReferenceSchema>;
