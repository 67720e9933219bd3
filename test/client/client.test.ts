import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ApiError, Client, ConnectionError } from '../../src/index.js';
import { findKind } from '../../src/problems/registry.js';
import { fixture, read } from '../support/files.js';
import { startServer } from '../support/server.js';
import { ENDLESS } from '../support/tools.js';

const fromFile: any = { kind: 'nearest-correlation', problem: { matrix: { file: 'data/risk é.csv' } } };
const files = { 'data/risk é.csv': '=a;b;c\n1;1;0\n1;1;1\n0;1;1' };
/** Higham (2002). */
const DISTANCE = 0.5278;

let server, client;
beforeAll(async () => {
  server = await startServer({ API_KEYS: 'mine,theirs' });
  client = new Client({ url: server.url, apiKey: 'mine' });
});
afterAll(() => server.stop());

function post(path, parts) {
  const form = new FormData();
  for (const [name, content, filename] of parts) {
    if (filename) form.append(name, new Blob([content]), filename);
    else form.append(name, content);
  }
  return server.call('POST', path, form, { authorization: 'Bearer mine' });
}

describe('the client', () => {
  it('uploads files, and downloads the answer with its labels', async () => {
    const { solution, labels, jobId } = await client.solve(fromFile, { files });
    expect(solution.distance).toBeCloseTo(DISTANCE, 4);
    expect(labels.matrix.cols).toEqual(['=a', 'b', 'c']);
    const fetched = async (format) => Buffer.from(await (await client.download(jobId, format)).arrayBuffer());
    expect((await fetched('csv')).toString()).toMatch(/^,'=a,b,c\n'=a,1,0\.7606/);
    expect(read(await fetched('npy')).entries).toEqual(solution.matrix);
    await expect(client.download(jobId, 'csv', 'matrx')).rejects.toThrow(/\/query\/field: must be one of: matrix/);
  });

  it('reports progress, and keeps the best point when aborted', async () => {
    const stop = new AbortController();
    const result = await client.solve(ENDLESS, {
      signal: stop.signal,
      onProgress: ({ iteration }) => iteration > 20 && stop.abort(),
    });
    expect(result).toMatchObject({ status: 'cancelled', solution: { rank: expect.any(Number) } });
    expect((await client.job(result.jobId)).state).toBe('cancelled');
  });

  it('rejects with the reason of an abort that comes before the job starts', async () => {
    const blocker = await client.submit(ENDLESS);
    const stop = new AbortController();
    const solving = client.solve(ENDLESS, { signal: stop.signal, onSubmit: () => stop.abort('enough') });
    await expect(solving).rejects.toBe('enough');
    expect((await client.jobs({ state: 'queued' })).jobs).toEqual([]);
    await client.delete(blocker.id);
  });

  it('makes one job however often its answers are lost', async () => {
    const faults = ['drop', 503];
    const proxy = createServer(async (request, response) => {
      const { method, url, headers }: any = request;
      if (url.endsWith('/events')) return response.destroy();
      const answer = await fetch(server.url + url, {
        method,
        headers,
        body: method === 'POST' ? await buffer(request) : undefined,
      });
      const fault = faults.shift();
      if (fault === 'drop') return response.destroy();
      return response.writeHead(Number(fault ?? answer.status)).end(await answer.text());
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => proxy.close().closeAllConnections());
    const retried = [];
    const url = `http://127.0.0.1:${(proxy.address() as any).port}`;
    const flaky = new Client({ url, apiKey: 'mine', onRetry: (error) => retried.push(error.constructor) });
    const result = await flaky.solve({ ...fromFile, label: 'once' }, { files, onProgress: () => {} });
    expect([result.status, retried]).toEqual(['solved', [ConnectionError, ApiError]]);
    expect((await client.jobs()).jobs.filter(({ label }) => label === 'once')).toHaveLength(1);
  });

  it('sends typed arrays, and does not pass off infinity as a gap', async () => {
    const request = (entry) => ({ kind: 'nearest-correlation', problem: { matrix: [Float64Array.of(entry)] } });
    expect((await client.validate(request(1), { echo: true })).problem.matrix).toEqual([[1]]);
    await expect(client.solve(request(Infinity))).rejects.toThrow(RangeError);
    await expect(client.solve(request(1e200))).rejects.toMatchObject({
      status: 422,
      errors: [{ pointer: '/problem/matrix/0/0' }],
    });
  });
});

describe('a multipart request', () => {
  const request = JSON.stringify({ kind: 'nearest-correlation', problem: { matrix: { file: 'm.csv' } } });

  it('may have its JSON in a file, and name a part by its file name', async () => {
    const { body } = await post('/v1/jobs?wait=60', [
      ['request', request, 'r.json'],
      ['upload', '1,2\n2,1', 'm.csv'],
    ]);
    expect(body.result.solution.distance).toBeCloseTo(Math.SQRT2, 6);
    const csv = await server.call('GET', `/v1/jobs/${body.id}/result`, undefined, {
      authorization: 'Bearer mine',
      accept: 'text/csv',
    });
    expect(read(csv.body).entries).toEqual(body.result.solution.matrix);
  });

  it('may be a batch', async () => {
    const { body } = await post('/v1/batches', [
      ['request', `{"requests":[${request},${request}]}`],
      ['m.csv', '1'],
    ]);
    expect(body.jobs).toHaveLength(2);
  });

  it.each([
    [[['m.csv', '1']], 400, /part named "request"/],
    [
      [
        ['request', request],
        ['other', '1'],
      ],
      422,
      /matrix\/file: the form has no part "m.csv"/,
    ],
    [
      [
        ['request', request],
        ['m.csv', '1'],
        ['other', '1'],
      ],
      422,
      /does not use the part "other"/,
    ],
    [
      [
        ['request', request],
        ['m.csv', '1,2\n2,x'],
      ],
      422,
      /matrix: file "m.csv", line 2/,
    ],
    [
      [
        ['request', request],
        ['m.csv', fixture('cube.npy'), 'c'],
      ],
      422,
      /3 dimensions/,
    ],
  ])('is refused with the cause (%#)', async (parts, status, detail) => {
    expect((await post('/v1/jobs', parts)).body).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });

  it.each([
    ['', 'text'],
    ['; boundary=b', 'text'],
    ['; boundary=b', '--b\r\nContent-Disposition: form-data; name="request"\r\n\r\n{"kin'],
    ['; boundary=b', '--b\r\nContent-Disp'],
    ['; boundary=b', '--b\r\nno header\r\n--b--\r\n'],
    ['; boundary=b', ''],
  ])('that is broken is a 400 (%#)', async (boundary, body) => {
    const headers = { authorization: 'Bearer mine', 'content-type': `multipart/form-data${boundary}` };
    expect((await server.call('POST', '/v1/jobs', body, headers)).status).toBe(400);
  });
});

describe('warmStart', () => {
  const { start, ...problem }: any = findKind('rank-lmi').example;
  const request: any = { kind: 'rank-lmi', method: 'newton', problem };

  it("starts from the solution of one of the caller's own jobs", async () => {
    const cold = await client.solve(request);
    const warm = await client.solve({ ...request, warmStart: cold.jobId });
    expect(warm.status).toBe('solved');
    expect(warm.iterations).toBeLessThan(cold.iterations);

    const again = { ...request, warmStart: cold.jobId };
    const stranger = new Client({ url: server.url, apiKey: 'theirs' });
    await expect(stranger.solve(again)).rejects.toThrow('/warmStart: names no job');
    await expect(client.solve({ ...again, problem: { ...problem, start: cold.solution.x } })).rejects.toThrow(
      'together with problem.start',
    );
    const smaller = { blocks: [{ F0: [[1]], F: [[[1]]], maxRank: 0 }] };
    await expect(client.solve({ ...again, problem: smaller })).rejects.toThrow(/warmStart: .*does not suit/);
    await expect(client.solve({ ...again, kind: 'sdp' })).rejects.toThrow(/sdp takes no start/);
  });
});
