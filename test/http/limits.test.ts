import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { renderResult } from '../../src/http/render.js';
import { encodeRecord } from '../../src/jobs/record.js';
import { caller, startServer, tinyRequest } from '../support/server.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const GZIP = { ...JSON_TYPE, 'content-encoding': 'gzip' };

const sdp = (F0, rest = {}) => ({
  kind: 'sdp',
  problem: {
    blocks: [
      {
        F0,
        F: [
          [
            [1, 0],
            [0, 1],
          ],
        ],
      },
    ],
    ...rest,
  },
});
const declared = (n) => ({
  kind: 'nearest-correlation',
  problem: { matrix: { shape: [n, n], rows: [0], cols: [0], values: [1] } },
});

let server;
beforeAll(async () => void (server = await startServer({ MAX_BODY_BYTES: '2000000', MAX_TIME_LIMIT: '50' })));
afterAll(() => server.stop());

describe('bad input', () => {
  it.each([
    ['ragged rows', sdp([[1, 0], [0]]), {}, 422, '/problem/blocks/0/F0/1', /must have 2/],
    ['mismatched sizes', sdp([[1]]), {}, 422, '/problem/blocks/0/F/0', /2 x 2/],
    [
      'an asymmetric block',
      sdp([
        [1, 2],
        [3, 1],
      ]),
      {},
      422,
      '/problem/blocks/0/F0/0/1',
      /not symmetric/,
    ],
    [
      'a string for a number',
      sdp([
        [1, 0],
        [0, '1'],
      ]),
      {},
      422,
      '/problem/blocks/0/F0/1/1',
      /the string "1"/,
    ],
    ['a misspelt field', tinyRequest({ options: { tolerence: 1e-3 } }), {}, 422, '/options/tolerence', /"tolerance"/],
    ['a file that is not a part', sdp({ file: 'package.json' }), {}, 422, '/problem/blocks/0/F0/file', /multipart/],
    ['broken JSON', '{"problem": {\n"c": [1, 2 3]}}', JSON_TYPE, 400, '/problem/c/1', /line 2, column 12/],
    ['NaN', '{"problem": {"c": [NaN]}}', JSON_TYPE, 400, '/problem/c/0', /null/],
    ['no body', '', JSON_TYPE, 400, '', /empty/],
    ['bytes that are not UTF-8', Buffer.from('"\xe9"', 'latin1'), JSON_TYPE, 400, '', /UTF-8/],
    ['deep nesting', '['.repeat(100_000), JSON_TYPE, 400, '', /nested/],
    ['broken gzip', 'not gzip', GZIP, 400, '', /gzip/],
    ['a large body', ' '.repeat(2_000_001), JSON_TYPE, 413, '', /MAX_BODY_BYTES/],
    ['a body that is large once unzipped', gzipSync(Buffer.alloc(2e7, ' ')), GZIP, 413, '', /MAX_BODY_BYTES/],
    ['a tiny body that declares a huge problem', declared(1e6), {}, 413, '/problem', /MiB/],
    [
      'a fault deep in a large body',
      ' '.repeat(1e6) + JSON.stringify(sdp([[1]])),
      JSON_TYPE,
      422,
      '/problem/blocks/0/F/0',
      /2 x 2/,
    ],
    ['broken SDPA', '1\n1\n2\nx\n', { 'content-type': 'text/x-sdpa' }, 400, '', /line 4/],
  ])('%s is pointed at, and queues nothing', async (_name, request, headers, status, pointer, message) => {
    const answer = await server.call('POST', '/v1/jobs', request, headers);
    expect(answer.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(answer.body).toMatchObject({ status, errors: [{ pointer, message: expect.stringMatching(message) }] });
    expect(answer.status).toBe(status);
    expect((await server.call('GET', '/v1/jobs')).body.jobs).toEqual([]);
  });

  it.each([
    ['POST', '/v1/jobs?wait=301', {}, 422],
    ['POST', '/v1/jobs?wiat=1', {}, 422],
    ['POST', '/v1/jobs', { 'content-type': 'text/xml' }, 415],
    ['POST', '/v1/jobs', { 'content-type': 'no type' }, 415],
    ['POST', '/v1/jobs', { 'content-encoding': 'br' }, 415],
    ['POST', '/v1/jobs', { 'idempotency-key': 'k'.repeat(256) }, 400],
    ['GET', '/v1/jobs?state=done', {}, 422],
    ['GET', '/v1/jobs?cursor=1', {}, 422],
    ['GET', '/v1/jobs/%E0%A4%A', {}, 400],
    ['GET', '/v1/jobs/no-such-id', {}, 404],
    ['GET', '/v1/nothing', {}, 404],
  ])('%s %s %j is problem details', async (method, path, headers, status) => {
    const answer = await server.call(method, path, method === 'POST' ? tinyRequest() : undefined, headers);
    expect([answer.status, answer.body.status]).toEqual([status, status]);
    expect(answer.headers.get('content-type')).toMatch(/^application\/problem\+json/);
  });
});

describe('limits', () => {
  it('lowers a time limit to the most allowed, and says so', async () => {
    const { result } = (await server.call('POST', '/v1/jobs?wait=60', tinyRequest({ options: { timeLimit: 99 } })))
      .body;
    expect([result.options.timeLimit, result.warnings]).toEqual([50, [expect.stringContaining('50 s')]]);
  });

  it("holds each key to its rate, and counts a batch's requests", async () => {
    const limited = await startServer({ API_KEYS: 'ann,bob', RATE_LIMIT: '3' });
    const [ann, bob] = ['ann', 'bob'].map((key) => caller(limited.url, { authorization: `Bearer ${key}` }));
    try {
      expect((await ann('POST', '/v1/batches', { requests: Array(3).fill(tinyRequest()) })).status).toBe(202);
      const { status, headers } = await ann('POST', '/v1/jobs', tinyRequest());
      expect(status).toBe(429);
      expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
      expect([(await ann('GET', '/v1/jobs')).status, (await bob('POST', '/v1/jobs', tinyRequest())).status]).toEqual([
        200, 202,
      ]);
    } finally {
      await limited.stop();
    }
  });
});

describe('large data', () => {
  it('goes in and comes out through the helper processes', async () => {
    const n = 380;
    const matrix = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? 1 : 0.125)));
    const { body } = await server.call('POST', '/v1/jobs?wait=100', {
      kind: 'nearest-correlation',
      problem: { matrix },
    });
    expect(body.result.solution.matrix[n - 1][7]).toBeCloseTo(0.125, 9);
    expect(JSON.stringify((await server.call('GET', `/v1/jobs/${body.id}/result`)).body)).toBe(
      JSON.stringify(body.result),
    );
  });

  it('is checked in a helper when a small body stands for it', async () => {
    expect((await server.call('POST', '/v1/validate', declared(1200))).body.memoryBytes).toBeGreaterThan(2 ** 26);
  });

  it('is written as the same JSON, piece by piece', () => {
    const result = {
      options: {},
      history: [{ a: null }, {}],
      empty: [],
      'a"b': [[1], []],
      x: new Float64Array(2 ** 18),
    };
    expect(String(renderResult(encodeRecord(result))) === JSON.stringify({ ...result, x: [...result.x] })).toBe(true);
  });
});

it('serves the catalog and the OpenAPI document', async () => {
  const { kinds } = (await server.call('GET', '/v1/kinds')).body;
  const { example, methods } = kinds.find(({ kind }) => kind === 'sdp');
  expect(methods[0]).toEqual({ name: 'auto', summary: expect.any(String), reference: expect.any(String) });
  expect((await server.call('POST', '/v1/jobs?wait=60', example)).body.status).toBe('solved');
  expect((await server.call('GET', '/openapi.yaml')).body).toMatch(/^openapi: "?3\.1/);
});
