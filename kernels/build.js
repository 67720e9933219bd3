/** `node kernels/build.js [TARGET]` compiles the kernels to TARGET (by default, for the source tree) unless it is fresh. */
import { mkdirSync, readdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = dirname(fileURLToPath(import.meta.url));
const target = resolve(process.argv[2] ?? join(folder, '../src/linalg/kernels.wasm'));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (readdirSync(folder).some((name) => modified(join(folder, name)) > modified(target))) {
  const { default: asc } = await import('assemblyscript/asc');
  // Processes may build side by side, so none may see a file that is half written.
  const draft = `${target}.${process.pid}.wasm`;
  mkdirSync(dirname(target), { recursive: true });
  const { error } = await asc.main(['--config', join(folder, 'asconfig.json'), '--outFile', draft], process);
  if (error) throw error;
  renameSync(draft, target);
}
