/** Builds the API. Listening is the caller's business. */
import type { FastifyInstance } from 'fastify';
import { authenticator } from './auth.js';
import { type Services, buildBase } from './base.js';
import { ApiContext, type ApiSettings } from './context.js';
import { eventRoutes } from './routes/events.js';
import { jobRoutes } from './routes/jobs.js';
import { kindRoutes } from './routes/kinds.js';
import { pageRoutes } from './routes/pages.js';
import { submitRoutes } from './routes/submit.js';

export function buildApp(services: Services, settings: ApiSettings): FastifyInstance {
  const app = buildBase(services);
  const api = new ApiContext(services.store, settings, services.isDraining);
  const ownerOf = authenticator(settings.apiKeys);
  app.addHook('preClose', async () => api.endWaits());
  app.addHook('onClose', () => api.helpers.close());

  let specification: string | undefined;
  app.get('/openapi.yaml', async (_request, reply) => {
    specification ??= await api.helpers.run('openApiYaml', undefined);
    return reply.type('application/yaml; charset=utf-8').send(specification);
  });
  pageRoutes(app);
  void app.register(
    async (v1) => {
      v1.decorateRequest('owner', '');
      v1.addHook('onRequest', async (request) => void (request.owner = ownerOf(request.headers.authorization)));
      submitRoutes(v1, api);
      jobRoutes(v1, api);
      eventRoutes(v1, api);
      kindRoutes(v1);
    },
    { prefix: '/v1' },
  );
  return app;
}
