import { writeFileSync } from 'node:fs';
import { openApiYaml } from '../src/http/openapi/document.js';

writeFileSync(new URL('../openapi.yaml', import.meta.url), openApiYaml());
