/** The sources as plain JavaScript, for child processes: they start four times faster from that than through tsx. */
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const outdir = join(root, '.compiled');
let done = false;

/** Test processes compile side by side, so none may see a file that is half written. */
function write(path, contents) {
  if (existsSync(path) && readFileSync(path).equals(contents)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

function compile() {
  const entryPoints = ['src', 'workers', 'test/support']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(root, folder, `${file}`)),
    )
    .filter((file) => file.endsWith('.ts'));
  const { outputFiles } = buildSync({ entryPoints, outdir, outbase: root, target: 'es2023', write: false });
  for (const { path, contents } of outputFiles) write(path, contents);
  const kernels = 'src/linalg/kernels.wasm';
  if (existsSync(join(root, kernels))) write(join(outdir, kernels), readFileSync(join(root, kernels)));
  done = true;
}

/** The path of a module's compiled copy, as in `compiled('src/cli/main')`. */
export function compiled(module: string) {
  if (!done) compile();
  return join(outdir, `${module}.js`);
}
