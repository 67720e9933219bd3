import { describe, expect, it } from 'vitest';
import { Allowance } from '../../src/formats/file-reading.js';
import { encode } from '../../src/formats/outputs.js';
import { arrayFields, valueAt } from '../../src/formats/paths.js';
import { AXES } from '../../src/problems/axes.js';
import { findKind, kinds } from '../../src/problems/registry.js';
import { download } from '../../src/solve/download.js';
import { parseRequestWithFiles } from '../../src/solve/files.js';
import { parseRequest } from '../../src/solve/request.js';
import { runRequest } from '../../src/solve/run.js';
import { solve } from '../../src/solve/solve.js';
import { parseWarmStarted } from '../../src/solve/warm-start.js';
import { fixture, read } from '../support/files.js';

const withFiles = (kind, problem, files): Promise<any> => solve({ kind, problem }, { files });

/** The product of the user's number and the film's, with two entries left out. */
const ratings = [
  'user,film,rating',
  ...['ann', 'bob', 'cy', 'di'].flatMap((user, i) =>
    ['Alien', 'Brazil', 'Casino', 'Dune'].flatMap((film, j) =>
      i === j && i > 1 ? [] : `${user},${film},${(i + 1) * (j + 1)}`,
    ),
  ),
].join('\n');

describe('a request with files', () => {
  it('predicts ratings by their ids, and labels the factors', async () => {
    const predict = { rows: ['di', 'cy'], cols: ['Dune', 'Casino'] };
    const result = await withFiles('matrix-completion', { matrix: { file: 'r' }, rank: 1, predict }, { r: ratings });
    expect(result.solution.predictions).toEqual([expect.closeTo(16, 3), expect.closeTo(9, 3)]);
    expect(read(download(result, 'csv', 'V').bytes).rows).toEqual(['Alien', 'Brazil', 'Casino', 'Dune']);
    expect(predict.rows).toEqual(['di', 'cy']);
  });

  it('refuses an id that the file lacks', async () => {
    const problem = { matrix: { file: 'r' }, predict: { rows: ['ann', 'zoe'], cols: [0, 1] } };
    await expect(withFiles('matrix-completion', problem, { r: ratings })).rejects.toThrow(
      '/problem/predict/rows/1: "zoe"',
    );
  });

  it('refuses two files whose labels are in different orders', async () => {
    const problem = { matrix: { file: 'm' }, weights: { file: 'w' } };
    const files = { m: 'a,b\n1,2\n2,1', w: 'b,a\n1,2\n2,3' };
    await expect(withFiles('nearest-correlation', problem, files)).rejects.toThrow(/weights: .*in another order/);
  });

  it('takes an SDPA file for a whole problem', async () => {
    const result = await withFiles(
      'sdp',
      { file: 's' },
      { s: '"x >= 2\r\n1\r\n1\r\n1\r\n1\r\n0 1 1 1 2\r\n1 1 1 1 1\r\n' },
    );
    expect(result.solution.objective).toBeCloseTo(2, 6);
  });

  it('points at the field whose file is at fault', async () => {
    const problem = { A: { file: 'a' }, B: [[1]], C: [[1]] };
    await expect(withFiles('output-feedback', problem, { a: fixture('f8.npy') })).rejects.toThrow(
      '/problem/A: is 2 x 3',
    );
    await expect(withFiles('output-feedback', problem, {})).rejects.toThrow('/problem/A/file');
  });
});

describe.each(kinds.map((kind) => [kind.name, kind]))('%s', (name, kind: any) => {
  const request = JSON.parse(JSON.stringify({ kind: name, problem: kind.example }));

  it("reads each of its example's matrices from CSV as it does from JSON", () => {
    const problem = structuredClone(request.problem);
    const tables = {};
    // Positions and ranges are no matrices, and the terms of a sequence go in one file.
    const others = /(rows|cols|indices|shape|bounds|maxNonzeros|sequence\.\d+)$/;
    for (const path of arrayFields(problem).filter((field) => !others.test(field))) {
      const rows: any = valueAt(problem, path);
      if (!Array.isArray(rows)) continue;
      tables[path] = rows
        .map((row) =>
          [row]
            .flat()
            .map((entry) => entry ?? 'NA')
            .join(';'),
        )
        .join('\n');
      const keys = path.split('.');
      keys.slice(0, -1).reduce((node, key) => node[key], problem)[keys.at(-1)] = { file: path, decimal: '.' };
    }
    const upload = { open: (path) => Buffer.from(tables[path]), allowance: new Allowance(Infinity) };
    const [fromFiles, fromJson] = [parseRequestWithFiles({ kind: name, problem }, upload), parseRequest(request)];
    expect(fromFiles.sizes).toEqual(fromJson.sizes);
    const numbers = (parsed) => JSON.stringify(encode(parsed.request.problem, 'rows')).match(/-?\d[\d.e+-]*|null/g);
    expect(numbers(fromFiles)).toEqual(numbers(fromJson));
  });

  if (!kind.warmStart) return;
  it('starts from its own solution', async () => {
    const { start, ...problem } = request.problem;
    const earlier = await runRequest(parseRequest(request).request);
    const warm = parseWarmStarted({ kind: name, problem, warmStart: 'id' }, earlier, parseRequest).request;
    expect(warm.problem).toHaveProperty('start');
    expect((await runRequest(warm)).status).toBe('solved');
  });
});

describe('downloads', () => {
  it('offer the arrays of a solution, however deep', () => {
    const solution = { rank: 1, A: [], x: [1], blocks: [{ s: [2] }], duals: [[[1]], [[2]]], note: ['text'] };
    expect(arrayFields(solution)).toEqual(['x', 'blocks.0.s', 'duals.0', 'duals.1']);
  });

  it('write a sparse matrix as a list of entries', () => {
    const outliers = { shape: [2, 3], rows: [1], cols: [2], values: [0.5] };
    const result: any = { kind: 'robust-pca', solution: { outliers }, labels: { matrix: { rows: ['a', 'b'] } } };
    expect(download(result, 'csv').bytes.toString()).toBe('row,col,value\nb,2,0.5\n');
    expect(read(download(result, 'npy').bytes).entries).toEqual([[1, 2, 0.5]]);
  });

  it.each(Object.keys(AXES))('of %s take their labels from fields that exist', (name) => {
    const { schema, solutionSchema }: any = findKind(name);
    const first = (path) => path.split('.')[0];
    const { solution, positions = {} } = AXES[name];
    expect(Object.keys(solutionSchema.shape)).toEqual(expect.arrayContaining(Object.keys(solution).map(first)));
    const sources = [...Object.values(solution).flat(), ...Object.entries(positions).flat()].flatMap(
      (axis) => axis?.split('|') ?? [],
    );
    expect(Object.keys(schema.shape)).toEqual(expect.arrayContaining(sources.map(first)));
  });
});
