import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { buildApp } from '../../src/http/app.js';
import { openApiYaml } from '../../src/http/openapi/document.js';
import { readSettings } from '../../src/cli/settings.js';
import { pino } from 'pino';
import { MemoryStore } from '../../src/jobs/memory/store.js';
import { Metrics } from '../../src/jobs/metrics.js';

const text = openApiYaml();
const document = parse(text);

describe('the OpenAPI document', () => {
  it('is current', () => {
    const committed = readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8');
    expect(committed === text, 'openapi.yaml is stale: npm run openapi').toBe(true);
  });

  it('reads the same as YAML 1.1', () => {
    expect(parse(text, { version: '1.1' })).toEqual(document);
    expect(text).not.toMatch(/: -?\de[+-]\d+$/m);
  });

  it('has no reference that leads nowhere', () => {
    const references = [...new Set(JSON.stringify(document).match(/(?<=")#\/[^"]*/g))];
    const resolve = (pointer) =>
      pointer
        .split('/')
        .slice(1)
        .reduce((node, step) => node?.[step], document);
    expect(references.length).toBeGreaterThan(20);
    expect(references.filter((pointer) => !resolve(pointer))).toEqual([]);
  });

  it('describes exactly the routes under /v1', async () => {
    const settings = readSettings('serve', {});
    const store = new MemoryStore(settings);
    const services = { store, log: pino({ level: 'silent' }), metrics: new Metrics(store), isDraining: () => false };
    const app = buildApp(services, settings);
    const routes = [];
    app.addHook('onRoute', ({ method, url }) => void routes.push(`${method} ${url.replace(':id', '{id}')}`));
    await app.ready();
    await Promise.all([app.close(), store.close()]);
    const described = Object.entries(document.paths).flatMap(([path, item]) =>
      Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
    );
    const ofApi = (list) => list.filter((route) => /^(GET|POST|DELETE|PUT|PATCH) \/v1/.test(route)).sort();
    expect(ofApi(described)).toEqual(ofApi(routes));
  });
});
