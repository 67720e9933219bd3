/** The console at / and the OpenAPI page at /docs. They hold no data, so they need no key. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { HttpError } from '../errors.js';

const BUILT = new URL(
  import.meta.url.endsWith('.ts') ? '../../../dist/console/' : '../../../console/',
  import.meta.url,
);

const ASSETS = ['console.js', 'console.css', 'docs.js', 'docs.css', 'icon.svg'];
const PAGES = {
  '/': 'index.html',
  '/docs': 'docs.html',
  ...Object.fromEntries(ASSETS.map((name) => [`/assets/${name}`, name])),
};

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Nothing loads from elsewhere, and no inline script runs. The plots and Swagger UI set inline styles. */
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

export function pageRoutes(app: FastifyInstance): void {
  for (const [path, name] of Object.entries(PAGES)) {
    app.get(path, async (_request, reply) => {
      const content = await readFile(new URL(name, BUILT)).catch(() => {
        throw new HttpError(404, 'The console has not been built; run "npm run build".');
      });
      const type = `${TYPES[extname(name)]}; charset=utf-8`;
      return reply
        .headers({ 'content-type': type, 'content-security-policy': POLICY, 'cache-control': 'no-cache' })
        .send(content);
    });
  }
}
