/** Finds and loads OpenBLAS, or Accelerate on macOS, through koffi. */
import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import type { Backend, BackendName } from './backend.js';
import { bindBlas } from './native-blas.js';
import { bindLapack } from './native-lapack.js';
import type { Library } from './native-library.js';

const CANDIDATES: [BackendName, string][] =
  process.platform === 'darwin'
    ? [['accelerate', '/System/Library/Frameworks/Accelerate.framework/Accelerate']]
    : ['libopenblas.so.0', 'libopenblasp.so.0', 'libopenblas.so.3', 'libopenblas.so', 'libopenblas.dll'].map((file) => [
        'openblas',
        file,
      ]);

/** Native calls run on koffi's own stack, and OpenBLAS's threaded LU recurses with frames of half a megabyte. */
const NATIVE_STACK_BYTES = 16 * 2 ** 20;

function loadKoffi(): typeof Koffi | null {
  let koffi: typeof Koffi;
  try {
    koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  } catch {
    return null; // koffi ships no binary for this platform.
  }
  try {
    koffi.config({ ...koffi.config(), sync_stack_size: NATIVE_STACK_BYTES });
  } catch {
    // The settings are frozen once any library has been loaded in this process.
  }
  return koffi;
}

function bind(name: BackendName, library: Library): Backend {
  const setThreads = name === 'openblas' ? library.func('void openblas_set_num_threads(int)') : () => undefined;
  // One thread until the owner of the process asks for more: workers share the cores out between their solvers.
  setThreads(1);
  return { name, setThreads, ...bindBlas(library), ...bindLapack(library) };
}

export function loadNativeBackend(): Backend | null {
  const koffi = loadKoffi();
  if (!koffi) return null;
  for (const [name, file] of CANDIDATES) {
    try {
      return bind(name, koffi.load(file));
    } catch {
      // Not installed, or built without LAPACK: try the next.
    }
  }
  return null;
}
