import { setFlagsFromString } from 'node:v8';

/**
 * V8 frees typed arrays on another thread, which then contends with the solver for the allocator. A search over small
 * matrices runs over twice as fast without that. The flag holds for the whole process, so only our own processes set it.
 */
export function tuneRuntime(): void {
  setFlagsFromString('--no-concurrent-array-buffer-sweeping');
}
