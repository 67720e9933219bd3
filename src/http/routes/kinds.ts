import type { FastifyInstance } from 'fastify';
import { kinds } from '../../problems/registry.js';
import type { Catalog } from '../answers.js';

export function kindRoutes(app: FastifyInstance): void {
  const catalog = kinds.map(({ name, summary, methods, example }) => ({
    kind: name,
    summary,
    methods: methods.map(({ name, summary, reference }) => ({ name, summary, reference })),
    example: { kind: name, problem: example },
  }));
  app.get('/kinds', async (): Promise<Catalog> => ({ kinds: catalog }));
}
