/** Which backend this process computes on. */
import type { Backend } from './backend.js';
import { loadNativeBackend } from './native.js';
import { portableBackend } from './portable.js';

export const PORTABLE_NOTICE =
  'No BLAS library is loaded, so the portable backend is in use: it is up to 40 times slower on large matrices. ' +
  'Install OpenBLAS (Debian and Ubuntu: apt-get install libopenblas0-pthread; Fedora: dnf install openblas-threads).';

let active: Backend | undefined;

/** The tuned backend if one loads and `LINALG_BACKEND` is not "portable"; otherwise the portable one. */
export function backend(): Backend {
  active ??= (process.env.LINALG_BACKEND === 'portable' ? null : loadNativeBackend()) ?? portableBackend;
  return active;
}

/** Makes `replacement` the backend, and returns the one before it. */
export function useBackend(replacement: Backend): Backend {
  const previous = backend();
  active = replacement;
  return previous;
}
