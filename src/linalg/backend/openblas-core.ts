/**
 * Which kernels OpenBLAS should run. It picks them by processor model, and on a model newer than itself falls back to
 * old ones: Debian 12's takes Haswell's on a Zen 5, where the AVX-512 ones multiply 1.7 times as fast.
 */
import { readFileSync } from 'node:fs';

const SKYLAKE_FLAGS = ['avx512f', 'avx512cd', 'avx512dq', 'avx512bw', 'avx512vl'];

/** Later AVX-512 processors have the same double-precision kernels as Skylake. Undefined leaves the choice to OpenBLAS. */
export function coreFor(cpuInfo: string): string | undefined {
  const flags = /^flags\s*:(.*)$/m.exec(cpuInfo)?.[1].split(' ') ?? [];
  return SKYLAKE_FLAGS.every((flag) => flags.includes(flag)) ? 'SkylakeX' : undefined;
}

/** The value for OPENBLAS_CORETYPE on this machine. An operator's own setting stands. */
export function openBlasCore(): string | undefined {
  try {
    return process.env.OPENBLAS_CORETYPE ?? coreFor(readFileSync('/proc/cpuinfo', 'utf8'));
  } catch {
    return undefined; // Not Linux.
  }
}
