/** The page at /docs. */
import SwaggerUI from 'swagger-ui-dist/swagger-ui-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';

type Json = Record<string, unknown>;

function at(spec: Json, path: string[]): Json {
  return path.reduce((node, key) => node[key] as Json, spec);
}

/** `within` lists the references being followed, so that a schema which holds itself comes to an end. */
function inlined(spec: Json, node: unknown, within: string[] = []): unknown {
  // The alternatives of a union are told apart by their names.
  const titled = (item: Json | null): unknown =>
    item?.$ref ? { title: String(item.$ref).split('/').at(-1), ...item } : item;
  if (Array.isArray(node)) return node.map((item) => inlined(spec, titled(item), within));
  if (typeof node !== 'object' || node === null) return node;
  const { $ref, ...rest } = node as Json;
  if (typeof $ref === 'string' && !within.includes($ref))
    return inlined(spec, { ...at(spec, $ref.split('/').slice(1)), ...rest, $$ref: $ref }, [...within, $ref]);
  return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, inlined(spec, item, within)]));
}

/** Swagger UI's own resolver for OpenAPI 3.1 freezes the page for seconds on a request of every kind. */
async function resolveSubtree(spec: Json, path: string[]): Promise<object> {
  const node = at(spec, path);
  // An operation also takes the parameters of its path.
  const parameters = [at(spec, path.slice(0, -1)).parameters ?? [], node.parameters ?? []].flat();
  return { spec: inlined(spec, path[0] === 'paths' ? { ...node, parameters } : node), errors: [] };
}

SwaggerUI({
  url: 'openapi.yaml',
  dom_id: '#reference',
  // The default validator is a service on another host.
  validatorUrl: null,
  tryItOutEnabled: true,
  deepLinking: true,
  defaultModelsExpandDepth: 0,
  plugins: [() => ({ fn: { resolveSubtree } })],
});
