/** Bundles the console and the OpenAPI page into dist/console, with the licences of the libraries inside them. */
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'dist/console');

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { console: 'src/console/main.ts', docs: 'src/console/docs.ts' },
  outdir,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
});

for (const name of ['index.html', 'docs.html', 'icon.svg'])
  copyFileSync(join(root, 'src/console', name), join(outdir, name));

const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...libraries].sort().flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((name) => /^(licen[cs]e|notice)|^swagger-ui-bundle.*LICENSE/i.test(name))
    .map((name) => `==== ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(root, folder, name), 'utf8')}`),
);
writeFileSync(join(outdir, 'LICENSES.txt'), notices.join('\n'));
