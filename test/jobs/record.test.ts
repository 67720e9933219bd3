import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { viewOf } from '../../src/jobs/job.js';
import { decodeRecord, encodeRecord } from '../../src/jobs/record.js';
import { startRedis } from '../support/redis.js';
import { startServer } from '../support/server.js';

describe('a record', () => {
  it('gives back any plain data', () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(
          fc.double().map((x) => x + 0),
          fc.constantFrom('list', 'number', 'bytes', null, true),
          fc.string(),
        ),
        fc.oneof(
          fc.float64Array(),
          fc.int32Array(),
          fc.uint8Array().map((bytes) => Buffer.from(bytes)),
        ),
        fc.array(tie('data')),
        fc.dictionary(fc.string(), tie('data'), { noNullPrototype: true }),
      ),
    }));
    fc.assert(
      fc.property(data, (value) => void expect(decodeRecord(encodeRecord(value))).toEqual(value)),
      { numRuns: 200 },
    );
  });

  it('holds only the part of a buffer that a view shows', () => {
    const copy: Float64Array = decodeRecord(encodeRecord(Float64Array.of(1, 2, 3).subarray(1, 2)));
    expect([...new Float64Array(copy.buffer)]).toEqual([2]);
  });

  it('is refused if it is cut short, or of another version', () => {
    const record = encodeRecord(Float64Array.of(1, 2));
    expect(() => decodeRecord(record.subarray(0, -8))).toThrow(/cut short/);
    record.writeUInt32LE(2, 4);
    expect(() => decodeRecord(record)).toThrow(/format 2/);
  });
});

// What Redis held, as the commands that put it back. Never regenerate it: a new format gets a new fixture.
it('serves and solves jobs that were stored in format 1', async () => {
  const fixture = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'));
  const redis = await startRedis();
  for (const [name, ...args] of fixture.commands) {
    await redis.command(name, ...args.map((arg) => (arg.base64 ? Buffer.from(arg.base64, 'base64') : arg)));
  }
  const { call, stop } = await startServer({ REDIS_URL: redis.url });
  const resultOf = async ({ id }) => {
    await call('GET', `/v1/jobs/${id}?wait=60`);
    return (await call('GET', `/v1/jobs/${id}/result`)).body;
  };
  try {
    const [completion, sdp, ended] = fixture.jobs;
    expect((await call('GET', `/v1/jobs/${ended.id}`)).body).toEqual(viewOf(ended));
    expect(await resultOf(ended)).toEqual(fixture.result);
    expect((await resultOf(sdp)).solution.x[0]).toBeCloseTo(2, 6);
    expect((await resultOf(completion)).solution.predictions[0]).toBeCloseTo(9, 3);
    expect((await call('GET', '/v1/jobs')).body.jobs.map(({ id }) => id)).toEqual(fixture.jobs.map(({ id }) => id));
  } finally {
    await stop();
    await redis.stop();
  }
});
