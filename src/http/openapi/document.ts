/** The OpenAPI document. `npm run openapi` writes it to openapi.yaml, and the server builds its own copy. */
import { Document, type ScalarTag, isScalar, visit } from 'yaml';
import { componentSchemas } from './components.js';
import { ERROR_RESPONSES, paths } from './paths.js';

/** Many readers still follow YAML 1.1, in which 1e-8 is a string and 1.0e-8 a number. */
const FLOAT_WITH_POINT: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => typeof value === 'number' && /^-?\de/.test(String(value)),
  test: /^-?\d\.0e[+-]\d+$/,
  resolve: Number,
  stringify: ({ value }) => String(value).replace('e', '.0e'),
};

function toYaml(value: object): string {
  const document = new Document(value, {
    aliasDuplicateObjects: false,
    compat: 'yaml-1.1',
    customTags: (tags) => [FLOAT_WITH_POINT, ...tags],
  });
  visit(document, { Seq: (_key, list) => void (list.flow = list.items.every((item) => isScalar(item))) });
  return document.toString({ lineWidth: 120, flowCollectionPadding: false });
}

export function openApiYaml(): string {
  const document = {
    openapi: '3.1.0',
    info: {
      title: 'ranksolve',
      version: '1',
      description: 'Solves rank-constrained, low-rank and sparse problems, and checks every answer.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    security: [{ apiKey: [] }, {}],
    paths: paths(),
    components: {
      securitySchemes: { apiKey: { type: 'http', scheme: 'bearer', description: "One of the server's API_KEYS." } },
      responses: ERROR_RESPONSES,
      schemas: componentSchemas(),
    },
  };
  return toYaml(document);
}
