/** What a new user does: takes an example from the server, and sends it back. */
import request from 'supertest';
import { afterAll, beforeAll, expect, it } from 'vitest';
import * as catalog from '../../src/problems/catalog.js';
import { startServer } from '../support/server.js';

let server, kinds;
beforeAll(async () => {
  server = await startServer();
  ({ kinds } = (await request(server.url).get('/v1/kinds').expect(200)).body);
});
afterAll(() => server.stop());

it.each(Object.values(catalog).map(({ name }) => name))('validates and solves the example of %s', async (name) => {
  const { example, methods } = kinds.find(({ kind }) => kind === name);
  const { body: verdict } = await request(server.url).post('/v1/validate').send(example).expect(200);
  expect(methods.map((method) => method.name)).toContain(verdict.method);
  const { body: job } = await request(server.url).post('/v1/jobs?wait=100').send(example).expect(200);
  expect(job.result).toMatchObject({ status: 'solved', kind: name });
  await request(server.url).get(`/v1/jobs/${job.id}/result`).expect('content-type', /json/).expect(200, job.result);
});
